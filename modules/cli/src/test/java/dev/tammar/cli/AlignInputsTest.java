package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code align} does with empty input, bad input and wrong calls. */
class AlignInputsTest extends AlignCalls {
    @ParameterizedTest
    @ValueSource(strings = {"", "\n", ">empty\n", ">other\nACGTTGCATGCATTTACGATCAGCATCGACTACGATCAGCTACGCGCATTACGAC\n"})
    void anEmptyOrUnrelatedQueryGivesAnEmptyResultAndSaysSo(String text) throws IOException {
        Path report = folder.resolve("report.html");
        Cli.Run run = Cli.ok(
                "align",
                fasta("r", reference(1)),
                Inputs.write(folder.resolve("q.fa"), text),
                "--report",
                report,
                "--plot",
                folder.resolve("plot.svg"));

        assertEquals("", run.out());
        assertTrue(run.err().contains("so the result is empty"), run.err());
        assertTrue(Files.readString(report).contains("No part of the query aligns"));
    }

    @Test
    void aBadCallLeavesNoOutput() {
        Path reference = fasta("r", reference(1));
        Path reads = Inputs.write(folder.resolve("reads.fq"), "@a\nACGT\n+\nIIII\n");
        Path odd = Inputs.write(folder.resolve("odd.fa"), ">a@b\nACGT\n");
        Path out = folder.resolve("out.sam");

        Cli.assertFails(
                1, "two outputs would be written there", "align", reference, reference, "-o", out, "--vcf", out);
        Cli.assertFails(1, "assemble them first", "align", reference, reads, "-o", out);
        Cli.assertFails(1, "SAM forbids", "align", reference, odd, "-o", out, "--summary", folder.resolve("s.json"));
        Cli.assertFails(2, "give --plot too", "matches", reference, reference, "--layout");
        assertEquals(List.of("odd.fa", "r.fa", "reads.fq"), Cli.filesIn(folder));
    }

    @Test
    void aNameThatVcfCannotHoldIsRefused() {
        Path fasta = Inputs.write(folder.resolve("comma.fa"), ">chr1,complete\n" + Calls.CONTIGS.getFirst() + "\n");
        Cli.assertFails(
                1,
                "chr1,complete",
                "align",
                fasta,
                fasta,
                "-o",
                folder.resolve("x.paf"),
                "--vcf",
                folder.resolve("x.vcf"));
        assertFalse(Files.exists(folder.resolve("x.vcf")) || Files.exists(folder.resolve("x.paf")));
    }
}
