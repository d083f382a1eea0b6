package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.SharedFiles;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    private static final Path LAMBDA = SharedFiles.inProject("test-genomes/lambda.fa");

    @Test
    void everyCommandHasHelpWithAnExample() {
        List<String> commands = Cli.output("--help")
                .lines()
                .dropWhile(line -> !line.equals("Commands:"))
                .filter(line -> line.matches(" {2}[a-z]+ {2,}.*") && !line.startsWith("  help"))
                .map(line -> line.strip().split(" ", 2)[0])
                .toList();
        assertTrue(commands.containsAll(List.of("index", "info", "export")), commands.toString());
        for (String command : commands) {
            String help = Cli.output(command, "--help");
            assertTrue(help.contains("Example:\n  tammar " + command + " ") && help.contains("--threads"), help);
            assertEquals(help, Cli.output("help", command));
        }
        assertTrue(Cli.output("--version").matches("tammar \\d+\\.\\d+\\.\\d+\n"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "--quiet, --quiet",
        "indx, did you mean index",
        "index, FASTA",
        "index a.fa b.fa, output",
        "index -, output",
        "index a.fa --perod 3, --period",
        "index a.fa --period 2, from 3",
        "index a.fa -t 0, threads",
        "index a.fa -t many, many",
        "index a.fa --memory lots, 8G"
    })
    void aWrongCallExits2(String call, String cause) {
        Cli.assertFails(2, cause, List.of(call.split(" ", -1)));
    }

    @Test
    void noCommandIsAWrongCall() {
        Cli.assertFails(2, "name a command");
    }

    @Test
    void aLogGetsPlainLinesAndASummaryUnlessQuiet() {
        String log = Cli.ok("export", LAMBDA, "--bwt").err();
        assertTrue(log.matches("(tammar: \\P{Cntrl}+\n){3,}") && log.contains("wrote 48,502 values"), log);
        assertEquals("", Cli.ok("export", LAMBDA, "--bwt", "--quiet").err());
    }

    @Test
    void aNameCannotBreakAnErrorsLine() {
        Cli.assertFails(1, "two  [31mlines", "info", "two\n\033[31mlines");
    }

    @Test
    void aStageTellsItsShareAndTheTimeLeft() {
        Stage stage = new Stage("sorting", 200, 0);
        assertEquals("sorting: 0:05 so far", stage.line(5_000_000_000L));
        stage.advance(50);
        assertEquals("sorting [######------------------] 25%, 1:30 left", stage.bar(30_000_000_000L));
        assertEquals("sorting: 25%, 1:30:00 left", stage.line(1_800_000_000_000L));
    }

    @Test
    @Timeout(30)
    void aTerminalGetsABarThatMakesWayForMessages() throws InterruptedException {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (Console console = new Console(err, true)) {
            console.stage("sorting", 4);
            console.advance(2);
            while (!err.toString(StandardCharsets.UTF_8).contains("] 50%")) {
                Thread.sleep(10);
            }
            console.warn("mind");
        }
        assertTrue(err.toString(StandardCharsets.UTF_8).contains(" left\r\033[Ktammar: warning: mind\n"));
    }
}
