package dev.tammar.io.internal.fasta;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static dev.tammar.io.internal.IoFixtures.input;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests reading genomes from GenBank, and from GFF with sequences. */
class AnnotatedGenomesTest {
    private static final String ORIGIN = "ORIGIN      \n        1 acgtacgtac ggatccnnry\n       21 ttg\n//\n";
    private static final String LETTERS = "=ACGTACGTACGGATCCNNRYTTG";
    private static final String GENBANK = """
            LOCUS       NC_000001                 23 bp    DNA     circular CON 01-JAN-2020
            DEFINITION  A plasmid.
            ACCESSION   NC_000001
            VERSION     NC_000001.3  GI:7
            COMMENT     Numbered from the
                        ORIGIN of replication. See http:
                        //example.org
            FEATURES             Location/Qualifiers
                 source          1..23
                 CDS             <1..>21
                                 /translation="MKVLEQ"
            CONTIG      join(X00001.1:1..23)
            """ + ORIGIN;
    private static final String GFF = """
            ##gff-version 3
            ##sequence-region c1 1 23
            ##sequence-region c2 1 4
            # annotated
            c1\tProdigal:2.6\tCDS\t1\t21\t.\t+\t0\tID=a;product=5'->3' exonuclease
            ###
            ##FASTA
            >c1 first
            ACGTACGTACGGATCC
            NNRYTTG
            >c2
            acgt
            """;

    private static List<String> records(String text) {
        return FastaReaderTest.records(input(text), 7);
    }

    @Test
    void genBankIsNamedAsItsFastaIs() {
        assertEquals(List.of("NC_000001.3" + LETTERS), records(GENBANK));
        SequenceReader reader = SequenceReader.ofGenome(input(GENBANK));
        assertTrue(reader.nextRecord());
        assertEquals("NC_000001.3 [topology=circular]", reader.title().toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LOCUS       contig_1   23 bp    DNA     linear~ACCESSION   ~VERSION~|contig_1",
                "LOCUS       pUC   23 bp ds-DNA   circular SYN~VERSION     .~|pUC",
                "LOCUS       scaffold_000001_  23 bp~VERSION     scaffold_000001_long~|scaffold_000001_long",
                "LOCUS       NODE_1_length_23_cov_5.07250123 bp   DNA linear~FEATURES~     source          1..23~|NODE_1_length_23_cov_5.072501",
                "LOCUS       NODE_1_length_23_cov_5.07250123 bp   DNA linear~|NODE_1_length_23_cov_5.07250123",
                "LOCUS\tpasted~|pasted"
            })
    void genBankFromAnAnnotatorOrAnEditorIsNamedByItsLocus(String head, String name) {
        String record = head.replace('~', '\n') + ORIGIN;
        assertEquals(List.of("NC_000001.3" + LETTERS, name + LETTERS), records(GENBANK + "\n\uFEFF" + record));
    }

    @Test
    void genBankThatIsCutAnywhereIsRefused() {
        for (int length = 1; length < GENBANK.length() - 1; length++) {
            String cut = GENBANK + GENBANK.substring(0, length);
            assertRefused(() -> records(cut), "in: line ", "GenBank");
        }
    }

    @Test
    void genBankWithNoDnaOrAnotherLengthIsRefused() {
        assertRefused(
                () -> records(GENBANK.replace(ORIGIN, "//\n") + GENBANK), "NC_000001.3 has no sequence", "(full)");
        assertRefused(() -> records(GENBANK.replace(" bp ", " aa ")), "line 1", "protein");
        assertRefused(() -> records(GENBANK.replace("       21 ttg\n", "")), "has 20 bases", "says 23");
        assertRefused(() -> records(GENBANK + ">c\nACGT\n"), "line 17", "between GenBank records");
    }

    @Test
    void gffGivesItsFastaPart() {
        List<String> expected = List.of("c1" + LETTERS, "c2=ACGT");
        assertEquals(expected, records(GFF));
        assertEquals(expected, records(GFF.replace("##FASTA\n", "").replace("\n", "\r\n")));
        assertEquals(expected, records(GFF.replace("##gff-version 3\n", "")));
        assertEquals(
                4, records(GFF + GFF.replace("c1", "d1").replace("c2", "d2")).size());
    }

    @Test
    void gffThatIsCutAnywhereIsRefused() {
        for (int length = "##gff".length(); length < GFF.length() - 1; length++) {
            String cut = GFF.substring(0, length);
            assertRefused(() -> records(cut), "in: ");
        }
        assertRefused(() -> records(GFF.substring(0, GFF.indexOf("##FASTA"))), "no ##FASTA");
    }

    @Test
    void noSequenceOfGffPassesForAnnotation() {
        assertRefused(() -> records("##gff-version 3\n>c\nACGT\n# note\nACGT\n"), "line 5", "neither");
    }

    private static String title(String text) {
        SequenceReader reader = SequenceReader.ofGenome(input(text));
        assertTrue(reader.nextRecord());
        return reader.title().toString();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LOCUS  X1  23 bp  DNA  circular~ACCESSION   X1 REGION: 8..30~VERSION     X1.2~|X1.2:8-30",
                "LOCUS  X1  23 bp  DNA~ACCESSION   X1 REGION: complement(8..30)~VERSION     X1.2~|X1.2:c30-8",
                "LOCUS  2L 23 bp DNA HTG~ACCESSION   primary_assembly:BDGP6.46:2L:1:23:1~VERSION     2LBDGP6.46~|2L",
                "LOCUS  X 23 bp DNA HTG~ACCESSION   chromosome:A1:X:8:30:1~VERSION     XA1~|X:8-30",
                "LOCUS  circular  23 bp  DNA  linear~|circular",
                "LOCUS  p  23 bp  DNA  CIRCULAR~|p [topology=circular]",
                "GBPHG2.SEQ   Genetic Sequence Data Bank~  June 15 2021~~ 1 loci~~LOCUS  p  23 bp  DNA~|p"
            })
    void genBankGivesItsTrueNameAndTopology(String head, String title) {
        assertEquals(title, title(head.replace('~', '\n') + ORIGIN));
    }

    @ParameterizedTest
    @CsvSource({"a%2Cb+c, 'a,b+c'", "a%2cb, a%2Cb", "%CE%BB, \u03bb", "gc50%, gc50%", "gc50%25, gc50%"})
    void gffIdsMayBeEscaped(String id, String name) {
        String gff = "##gff-version 3\n##sequence-region " + id + " 1 4\n" + id
                + "\t.\tregion\t1\t4\t.\t+\t.\tIs_circular=true\n##FASTA\n>" + name + "\nACGT\n";
        assertEquals(name + " [topology=circular]", title(gff));
        assertEquals(List.of(name + "=ACGT"), records(gff));
    }
}
