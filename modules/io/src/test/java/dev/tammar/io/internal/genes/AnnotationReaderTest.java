package dev.tammar.io.internal.genes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.Intron;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.testkit.Inputs;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnotationReaderTest {
    private static final List<String> EXPECTED =
            List.of("G1 T1 FORWARD 10-20 50-60", "G1 T2 FORWARD 10-20 80-90", "G2 T3 REVERSE 1101-1111 1201-1211");

    @TempDir
    Path folder;

    private final PackedText text = text();

    private static PackedText text() {
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("genome");
            for (String name : List.of("chr1", "chr2", "chrM")) {
                builder.append("A".repeat(1000).getBytes(StandardCharsets.US_ASCII), 0, 1000);
                builder.endContig(name);
            }
            return builder.build();
        }
    }

    @AfterEach
    void close() {
        text.close();
    }

    /** A row is {@code contig type start end strand attributes}. */
    private Path write(String rows) {
        return Inputs.write(
                folder.resolve("genes.txt"),
                rows.replaceAll("(?m)^([^#\\s]+) (\\S+) (\\S+) (\\S+) (\\S) ", "$1\tsource\t$2\t$3\t$4\t.\t$5\t.\t"));
    }

    private List<String> read(String rows) {
        Annotation annotation = AnnotationReader.read(write(rows), text.contigs(), 1, Progress.NONE);
        return annotation.transcripts().stream()
                .map(each -> annotation.genes().get(each.gene()) + " " + each.name() + " " + each.strand()
                        + IntStream.range(0, each.exons())
                                .mapToObj(exon -> " " + each.exonStart(exon) + "-" + each.exonEnd(exon))
                                .collect(Collectors.joining()))
                .toList();
    }

    private static final String GTF = """
            #!genome-build test
            chr1 gene 11 90 + gene_id "G1"; transcript_id ""; gene_name "x=y";
            chr1 exon 51 60 + havana_gene_id "other"; gene_id "G1"; note "a; b"; transcript_id "T1";
            chr1 exon 11 20 + gene_id "G1"; transcript_id "T2";
            chr1 CDS 11 14 + gene_id "G1"; transcript_id "T2";
            chr2 exon 201 210 - transcript_id "T3"; gene_id "G2"
            chr1 exon 11 20 + gene_id "G1"; transcript_id "T1"; level 2;
            chr2 exon 101 110 - gene_id G2; transcript_id T3;
            chr1 exon 81 90 + gene_id "G1"; transcript_id "T2";
            """;

    @Test
    void readsGtfInAnyOrderAndAsPeopleSaveIt() {
        assertEquals(EXPECTED, read(GTF));
        assertEquals(EXPECTED, read("track name=genes\n" + GTF.replace("\n", "\r\n") + "\n\n"));
        assertEquals(EXPECTED, read(GTF + GTF));
        assertEquals(EXPECTED, read(GTF.replace("\"", "\"\"").replaceAll("(?m)( [+-] )(.*)$", "$1\"$2\"")));
    }

    @ParameterizedTest
    @CsvSource({"gene:, transcript:, biotype=x", "gene-, rna-, gbkey=mRNA", "'', '', level=2"})
    void readsTheGff3OfEnsemblRefSeqAndGencode(String gene, String transcript, String more) {
        assertEquals(EXPECTED, read("""
                ##gff-version 3
                chr1 region 1 1000 . ID=chr1
                chr1 exon 11 20 + Parent=%2$sT1,%2$sT2;rank=1
                chr1 gene 11 90 + ID=%1$sG1;%3$s;description=a b%%3B c
                chr1 mRNA 11 60 + ID=%2$sT1;Parent=%1$sG1;%3$s
                chr1 exon 51 60 + ID=exon2;Parent=%2$sT1
                chr1 lnc_RNA 11 90 + ID=%2$sT2;Parent=%1$sG1;%3$s
                chr1 exon 81 90 + Parent=%2$sT2
                ###
                chr2 gene 101 210 - ID=%1$sG%%32;%3$s
                chr2 primary_transcript 101 210 - ID=precursor;Parent=%1$sG%%32
                chr2 miRNA 101 210 - ID=%2$sT3;Parent=precursor;%3$s
                chr2 exon 201 210 - Parent=%2$sT3
                chr2 exon 101 110 - Parent=%2$sT3
                ##FASTA
                >chr1
                ACGT
                """.formatted(gene, transcript, more)));
    }

    @Test
    void aNameAtTwoLociMakesTwoTranscriptsAndTouchingExonsAreOne() {
        assertEquals(List.of("T T FORWARD 10-30", "T T UNKNOWN 1011-1021"), read("""
                chr1 exon 11 20 + transcript_id "T";
                chr1 exon 21 30 + transcript_id "T";
                chr2 exon 11 20 . transcript_id "T";
                """));
    }

    @Test
    void aNameWhoseExonNumbersRepeatHasSeveralLoci() {
        assertEquals(List.of("T T REVERSE 10-20 30-40", "T T REVERSE 510-520 530-540"), read("""
                chr1 exon 531 540 - gene_id ""; transcript_id "T"; exon_number "1";
                chr1 exon 31 40 - gene_id ""; transcript_id "T"; exon_number "1";
                chr1 exon 11 20 - note "a; gene_id x"; transcript_id "T"; exon_number 2;
                chr1 exon 511 520 - gene_id ""; transcript_id "T"; exon_number "2";
                chr1 exon 511 520 - gene_id ""; transcript_id "T"; exon_number "2";
                """));
    }

    @Test
    void anExonMayCrossTheOriginOfACircle() {
        assertEquals(List.of("T T FORWARD 990-1000", "T T FORWARD 0-5"), read("""
                chr1 region 1 1000 + ID=chr1:1..1000;Is_circular=true
                chr1 exon 991 1005 + Parent=T
                """));
    }

    @Test
    void leavesOutContigsThatTheReferenceLacks() {
        assertEquals(EXPECTED, read(GTF + "patch exon 1 5000 + gene_id \"P\"; transcript_id \"P\";\n".repeat(20)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 exon 1 9 + transcript_id "T"       | line 1: it names the contig 1, which the reference calls chr1
            MT exon 1 9 + transcript_id "T"      | which the reference calls chrM
            NC_1 exon 1 9 + transcript_id "T"    | its contigs (NC_1) are not those of the reference, such as chr1
            chr1 CDS 1 9 + transcript_id "T"     | no row has 'exon'
            chr1 exon 1 1001 + transcript_id "T" | it ends at 1001, but chr1 has only 1000 bases
            chr1 exon 9 1 + transcript_id "T"    | it starts at 9, after its end
            chr1 exon 0 9 + transcript_id "T"    | column 4 must be a position from 1 on
            chr1 exon 1 1e2 + transcript_id "T"  | column 5 must be a position from 1 on, and is '1e2'
            chr1 exon 1 9 + gene_id "G"          | the exon has no transcript_id
            chr1 exon 1 9 + ID=exon1             | the exon has no Parent
            >chr1                                | 9 columns with tabs between them, and this line has 1
            """)
    void refusesWhatDoesNotFit(String row, String expected) {
        String message =
                assertThrows(TammarException.class, () -> read(row + "\n")).getMessage();
        assertTrue(message.contains("genes.txt: ") && message.contains(expected), message);
    }

    @Test
    void readsJunctionsWithEitherKindOfStrand() {
        Path table = Inputs.write(folder.resolve("SJ.out.tab"), "chr1\t21\t50\t1\t1\t0\t7\t0\t30\nchr2\t5\t90\t-\n");
        assertEquals(
                List.of(new Intron(20, 50, Strand.FORWARD), new Intron(1005, 1091, Strand.REVERSE)),
                JunctionReader.read(table, text.contigs(), Progress.NONE));

        Path bed = Inputs.write(folder.resolve("introns.bed"), "chr1\t20\t50\tname\t0\t+\n");
        assertThrows(TammarException.class, () -> JunctionReader.read(bed, text.contigs(), Progress.NONE));
    }
}
