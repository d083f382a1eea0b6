package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests {@code tammar mem} with the command lines that scripts for bwa use. */
class MemCommandTest {
    @TempDir
    Path folder;

    private Path fasta;
    private Path reads;
    private List<String> expected;

    @BeforeEach
    void writeTheFiles() {
        fasta = Inputs.write(folder.resolve("ref.fa"), Calls.GENOME);
        reads = Inputs.write(folder.resolve("reads.fq"), Calls.READS);
        expected = Alignments.body(Cli.output("map", fasta, reads));
    }

    @Test
    void seedingOptionsChangeNothingAndGetOneNotice() throws IOException {
        Path out = folder.resolve("out.sam");
        String options =
                "-k19 -w 100 -d 100 -r 1.5 -y 20 -c 500 -D 0.5 -W 0 -m 50 -s 10 -G 9 -N 9 -X 0.5 -Q 50 -F 0 -1 -K 100000000 -v 3 -t2";
        Cli.Run run = Cli.ok("mem", List.of(options.split(" ", -1)), "-f", out, fasta, reads);
        assertEquals(expected, Alignments.body(Files.readString(out)));
        assertEquals(
                1,
                run.err()
                        .lines()
                        .filter(line -> line.contains("ignoring -k -w -d -r -y -c -D -W -m"))
                        .count(),
                run.err());
        assertFalse(Cli.ok("mem", fasta, reads).err().contains("ignoring"));
    }

    @Test
    void everyOptionInBwasHelpIsTakenAndDocumented() throws IOException {
        String page = Files.readString(SharedFiles.inProject("docs/coming-from.md"));
        List<String> options = Pattern.compile("(?m)^ +(-\\w) ")
                .matcher(Peers.run("bwa", "mem").err())
                .results()
                .map(option -> option.group(1))
                .toList();
        assertTrue(options.size() > 30, options.toString());
        var mem = Main.parser("mem").getSubcommands().get("mem").getCommandSpec();
        assertEquals(
                List.of(),
                options.stream()
                        .filter(option -> mem.findOption(option) == null || !page.contains("`" + option))
                        .toList());
    }

    @Test
    void theIndexIsFoundByPrefixOrFolderWithItsAltFile() throws IOException {
        Path indexes = Files.createDirectory(folder.resolve("bwa"));
        Cli.assertFails(1, "holds 0 files", "mem", indexes, reads);
        Inputs.write(indexes.resolve("genome.bwt"), "");
        Cli.assertFails(1, "only bwa's index", "mem", indexes.resolve("genome"), reads);
        Cli.assertFails(1, "absent", "mem", indexes.resolve("absent"), reads);

        Cli.ok("index", fasta, "-o", indexes.resolve("genome.tammar"));
        for (Path prefix : List.of(indexes, indexes.resolve("genome"), folder.resolve("ref"))) {
            assertEquals(expected, Alignments.body(Cli.output("mem", prefix, reads)));
        }
        Inputs.write(indexes.resolve("genome.64.alt"), "c1\n");
        Inputs.write(folder.resolve("ref.alt"), "c1\n");
        for (Path prefix : List.of(indexes, indexes.resolve("genome"), folder.resolve("ref"))) {
            assertTrue(Cli.output("mem", prefix, reads).contains("\tAH:*\n"));
            assertEquals(expected, Alignments.body(Cli.output("mem", "-j", prefix, reads)));
        }
        Cli.ok("index", fasta, "-o", indexes.resolve("other.tammar"));
        Cli.assertFails(1, "holds 2 files", "mem", indexes, reads);
    }

    @Test
    void whatBwaPassesOverIsPassedOver() {
        Cli.Run run = Cli.ok("mem", "-p", "-R", "@RG\\tID:a", "-R", "@RG\\tID:b", fasta, reads, "mates.fq");
        assertEquals(Alignments.body(Cli.output("map", "-R", "@RG\\tID:b", fasta, reads)), Alignments.body(run.out()));
        assertTrue(run.err().contains("mates.fq: with -p the second file is ignored"), run.err());
    }

    @Test
    void aReadTypeSetsScoresThatOptionsOverride() {
        String bases = Calls.CONTIGS.getFirst();
        reads = Inputs.write(
                folder.resolve("gapped.fa"), ">r\n" + bases.substring(0, 50) + bases.substring(52, 100) + "\n");
        expected = Alignments.body(Cli.output("map", fasta, reads));
        List<String> typed = Alignments.body(Cli.output("mem", "-x", "intractg", fasta, reads));
        assertEquals(Alignments.body(Cli.output("map", "-B9", "-O16", fasta, reads)), typed);
        assertNotEquals(expected, typed);
        assertEquals(expected, Alignments.body(Cli.output("mem", "-B4", "-O6", "-x", "intractg", fasta, reads)));
    }
}
