package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.tammar.testkit.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that replacing an output file removes its old indexes, and nothing else. */
class OldIndexesTest {
    @TempDir
    Path inputs;

    @TempDir
    Path folder;

    private void map(String output, String... options) {
        List<String> words = new Calls(inputs).words("map {} reads.fq", inputs.resolve("genome.fa"));
        Cli.ok(words, List.of(options), "-o", folder.resolve(output));
    }

    @ParameterizedTest
    @CsvSource({
        "x.bam, x.bai x.csi x.bam.bai x.bam.csi x.crai x.cram, x.bam x.crai x.cram",
        "x.cram, x.crai x.cram.crai x.bai x.bam, x.bai x.bam x.cram",
        "x.sam, x.bai x.crai, x.bai x.crai x.sam",
        "x, x.bai x.bam, x x.bai x.bam"
    })
    void theIndexOfAnotherFileStays(String output, String before, String after) {
        for (String name : before.split(" ", -1)) {
            Inputs.write(folder.resolve(name), "old");
        }
        map(output);
        assertEquals(after, String.join(" ", Cli.filesIn(folder)));
    }

    @ParameterizedTest
    @CsvSource({"x.bam, x.bam.bai, x.bai", "x.cram, x.cram.crai, x.crai"})
    void aLinkIsRemovedOrReplacedAndItsTargetIsKept(String output, String index, String shortIndex) throws IOException {
        Path kept = Inputs.write(inputs.resolve("kept"), "old");
        Files.createSymbolicLink(folder.resolve(index), kept);
        Files.createSymbolicLink(folder.resolve(shortIndex), kept);

        map(output, "--sort");

        assertEquals("old", Files.readString(kept));
        assertEquals(List.of(output, index), Cli.filesIn(folder));
        assertFalse(Files.isSymbolicLink(folder.resolve(index)));
    }

    @Test
    void aFileThatIsWrittenThroughALinkLosesItsIndex() throws IOException {
        Inputs.write(folder.resolve("real.bam.bai"), "old");
        Files.createSymbolicLink(folder.resolve("x.bam"), Inputs.write(folder.resolve("real.bam"), "old"));
        map("x.bam");
        assertEquals(List.of("real.bam", "x.bam"), Cli.filesIn(folder));
    }

    @ParameterizedTest
    @CsvSource({
        "export {} --fasta -o, x.fa.gz, .fai .gzi",
        "amplicons {} --primers primers.csv -o, x.fa, .fai",
        "align {} strain.fa --vcf, x.vcf.gz, .tbi .csi",
        "repeats {} -o, x.bed.gz, .tbi"
    })
    void aRewrittenTextFileLosesItsIndexes(String call, String output, String suffixes) {
        for (String suffix : suffixes.split(" ", -1)) {
            Inputs.write(folder.resolve(output + suffix), "old");
        }
        Cli.ok(new Calls(inputs).words(call, inputs.resolve("genome.fa")), folder.resolve(output));
        assertEquals(List.of(output), Cli.filesIn(folder));
    }
}
