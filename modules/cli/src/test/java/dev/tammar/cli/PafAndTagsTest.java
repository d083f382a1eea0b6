package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.SequenceBuilder;
import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the output options that come from minimap2: PAF, {@code --eqx}, {@code --cs}, {@code de} and {@code -y}. */
class PafAndTagsTest {
    private static final String GENOME = new SequenceBuilder(1)
            .random(1100)
            .append("CAG")
            .random(57)
            .append("ACGTC")
            .random(900)
            .build();

    /** The genome from 1000 to 1300, with the A at 1101 changed to T and the CGT at 1161 deleted (0-based). */
    private static final String ALIGNED =
            GENOME.substring(1000, 1101) + "T" + GENOME.substring(1102, 1161) + GENOME.substring(1164, 1300);

    @TempDir
    Path folder;

    private Path fasta;
    private Path reads;

    @BeforeEach
    void writeTheFiles() {
        fasta = Inputs.write(folder.resolve("ref.fa"), Inputs.fasta(List.of(GENOME)));
        reads = Inputs.write(
                folder.resolve("reads.fa"),
                ">r\tde:f:0.5\tcs:Z::9\tcg:Z:9M\tBC:Z:AC\n" + Dna.reverseComplement("N".repeat(20) + ALIGNED)
                        + "\n>foreign\n" + new SequenceBuilder(2).random(300).build() + "\n");
    }

    @ParameterizedTest
    @CsvSource({"short, 283", "hifi, 578"})
    void pafHasMinimap2sColumnsAndNoUnmappedReads(String preset, int score) throws IOException {
        Path paf = folder.resolve("out.paf");
        Cli.ok("map", fasta, reads, "--preset", preset, "--cs", "-y", "-o", paf);

        assertEquals(
                "r 317 0 297 - c0 2065 1000 1300 296 300 60 NM:i:4 AS:i:" + score
                        + " tp:A:P cg:Z:161M3D136M cs:Z::101*at:59-cgt:136 de:f:0.0067 s2:i:0 BC:Z:AC\n",
                Files.readString(paf).replace('\t', ' '));
    }

    @Test
    void matesAreToldApartByTheirNames() throws IOException {
        assertEquals(
                List.of("r/1", "r/2"),
                Cli.output("map", fasta, reads, Files.copy(reads, reads.resolveSibling("mates.fa")), "--format", "paf")
                        .lines()
                        .map(row -> row.substring(0, row.indexOf('\t')))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"short", "hifi"})
    void recordsGetTheirOwnTagsAndNotThoseOfAnEarlierAlignment(String preset) {
        Path bam = folder.resolve("out.bam");
        Cli.ok("map", fasta, reads, "--preset", preset, "--eqx", "--cs", "-y", "-o", bam);

        SAMRecord record = Alignments.read(bam).getFirst();
        assertEquals("20S101=1X59=3D136=", record.getCigarString());
        assertEquals(":101*at:59-cgt:136", record.getAttribute("cs"));
        assertEquals(preset.equals("hifi") ? Float.valueOf(0.0067f) : null, record.getAttribute("de"));
        Alignments.assertCalmdAgrees(bam, fasta);
    }

    @ParameterizedTest
    @ValueSource(strings = {"paf", "sam"})
    void alignWritesEqualsAndX(String format) {
        String rows = Cli.output("align", fasta, reads, "--eqx", "--format", format);
        assertTrue(rows.contains("101=1X59=3D136=") && rows.contains("de:f:0.0067"), rows);
    }

    @Test
    void searchCountsAmbiguityCodesAsSamtoolsDoes() {
        String site = "ACGTTGCARTTGACNCAGGATTA";
        Path ambiguous = Inputs.write(
                folder.resolve("iupac.fa"), Inputs.fasta(List.of("GG" + site + "CC" + Dna.reverseComplement(site))));
        Path sam = folder.resolve("sites.sam");
        Cli.ok("search", ambiguous, "-q", site.replace("GGA", "GGW"), "-k", 2, "-o", sam);

        assertEquals(
                List.of(2, 2),
                Alignments.read(sam).stream()
                        .map(record -> record.getAttribute("NM"))
                        .toList());
        Alignments.assertCalmdAgrees(sam, ambiguous);
    }

    @ParameterizedTest
    @CsvSource({
        "paf, --sort, neither sorted",
        "paf, --markdup, neither sorted",
        "paf, -R@RG\\tID:x, no header",
        "cram, --eqx, CRAM cannot hold"
    })
    void whatAFormatCannotHoldIsAWrongCall(String format, String option, String expected) {
        Cli.assertFails(2, expected, "map", fasta, reads, option, "-o", folder.resolve("out." + format));
    }
}
