package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dot plot and the HTML report of {@code align}. */
class AlignReportTest extends AlignCalls {
    @ParameterizedTest
    @ValueSource(strings = {"align", "matches --layout -l 40"})
    void thePlotOfADraftIsOneDiagonal(String command) throws IOException {
        List<String> finished = List.of(random(1, 60_000));
        Path plot = folder.resolve("plot.svg");
        Cli.ok(List.of(command.split(" ", -1)), fasta("r", finished), fasta("q", draft(3, finished)), "--plot", plot);

        // Collect x + y at both ends of each line. It is constant along the main diagonal, as SVG's y counts down from
        // the top.
        List<Double> diagonals = Pattern.compile("d=\"M(\\S+) (\\S+)l(\\S+) (\\S+)\"")
                .matcher(Files.readString(plot))
                .results()
                .flatMap(line -> {
                    double start = Double.parseDouble(line.group(1)) + Double.parseDouble(line.group(2));
                    return Stream.of(
                            start, start + Double.parseDouble(line.group(3)) + Double.parseDouble(line.group(4)));
                })
                .toList();
        assertTrue(diagonals.size() > 20);
        assertEquals(Collections.min(diagonals), Collections.max(diagonals), 10);
    }

    @Test
    void theReportsScriptRunsAndNamesStayText() {
        String name = "</script><img/src=x/onerror=document.title='run'>";
        String letters = random(1, 3000);
        Path query = Inputs.write(
                folder.resolve("q.fa"),
                ">" + name + "\n" + letters.substring(0, 1500) + Dna.reverseComplement(letters.substring(1500)) + "\n");
        Path report = folder.resolve("report.html");
        Cli.ok("align", fasta("r", List.of(letters)), "<b>q=" + query, "--report", report);

        String page = Browser.browse(report, "--dump-dom");

        assertTrue(page.contains("<div id=\"live\">")
                && page.contains("<canvas role=\"img\" aria-label=\"A dot plot of the alignments\" height=\"2000\""));
        assertTrue(page.contains("<title>&lt;b&gt;q against r</title>"));
        assertTrue(page.contains("<dd id=\"inversions\">1</dd>"));
        assertFalse(page.contains("<img src=\"x") || page.contains("<b>"));
    }
}
