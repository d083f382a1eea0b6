package dev.tammar.io.internal.queries;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static dev.tammar.io.internal.IoFixtures.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.IoFixtures;
import dev.tammar.io.internal.input.Input;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryReaderTest {
    private static final List<String> TWO = List.of("p1 ACGTTGCAAC", "p2 GGATCCRTNA");

    private final IoFixtures.Warnings warnings = new IoFixtures.Warnings();

    private ChosenColumns chosen = ChosenColumns.NONE;

    private List<String> read(String text) {
        return read(IoFixtures.input(text));
    }

    /** Reads all queries, and returns each as its name, a space and its sequence. */
    private List<String> read(Input input) {
        try (input) {
            Skips skips = new Skips(input.name(), warnings);
            QueryReader reader = QueryReader.of(input, chosen, null, skips, warnings);
            List<String> queries = new ArrayList<>();
            for (ReadBatch batch = new ReadBatch(); reader.fill(batch); batch.clear()) {
                IntStream.range(0, batch.size())
                        .forEach(row -> queries.add(
                                batch.names().text(row) + " " + batch.bases().text(row)));
            }
            skips.finish();
            return queries;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ">p1\nACGTTGCAAC\n>p2\nGGATCCRTNA\n",
                "; note\n>p1 first\nacguu\n\ngcaac\n> p2\tsecond\n1 GGATC CRTNA 10",
                ">p1\n5'-ACG TTG CAA C-3'\n\uFEFF>p2\nG*G*ATCCRTNA\n",
                "@p1\nACGTTGCAAC\n+\nIIIIIIIIII\n@p2 x\nGGATCCRTNA\n+p2 x\n@IIIIIIIII\n",
                "p1\tACGTTGCAAC\np2\tGGATCCRTNA\n",
                "p1 ACGTTGCAAC\np2   GGATCCRTNA\n",
                "Name,Sequence\np1,ACGTTGCAAC\np2,GGATCCRTNA\n",
                "Sequence;Tm;Name\nACGTTGCAAC;55,1;p1\n;;\n\nGGATCCRTNA;60,2;p2\n;;\n",
                "Name;Tm;Sequence;Note\np1;55,1;ACGTTGCAAC;a\np2;60,2;GGATCCRTNA;b\n",
                "sep=;\nName;Sequence\np1;ACGTTGCAAC\np2;GGATCCRTNA\n",
                "\"Name\",\"Notes\",\"Seq\"\n\"p1\",\"a, \"\"b\"\"\nc\",\"ACGTTGCAAC\"\n\"p2\",\"\",\"GGATCCRTNA\"\n",
                "Order of 3 May,,\n,,\nNo,Oligo name,Sequence (5'-3')\n1,p1,5'-ACG TTG CAA C-3'\n2,p2,ggatccrtna\n",
                ",Name,Sequence\n,p1,5\u2032\u2013ACGTTGCAAC\u20133\u2032\n,p2,3'-ANTRCCTAGG-5'\n",
                "Name, Sequence, Scale\np1, /5Phos/ACGTTGCAAC, Standard\np2, GGAUCCRUNA , Standard\n",
                "Probe,Sequence\np1,5'-6-FAM-ACG TTG CAA C-TAMRA-3'\np2,ggatccrtna - MGB\n",
                "Name,Sequence\np1,[HEX]ACGTTGCAAC[BHQ1]\np2,5' Cy5-GGATCCRTNA-BHQ-2 3'\n",
                "Name,Sequence\np1,/56-FAM/ACGTT/ZEN/GCAAC/3IABkFQ/\np2,YAK-GGATCCRTNA-QSY\n",
                "Name,Sequence\np1,mA*mC*mG*UUGCAAC\np2,rGrGrArUrCrCRrUNrA\n",
                ">p1\nrArCrGTTGCAAC\n>p2\nGGATCCrTNA\n",
                "Name,Sequence,Notes\np1,ACGTTGCAAC,\"never closed\np2,GGATCCRTNA,\n"
            })
    void everyFormGivesTheSameQueries(String text) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String saved = text.replace("\n", lineEnd);
            assertEquals(TWO, read(saved));
            assertEquals(TWO, read("\uFEFF" + saved));
        }
        assertEquals(TWO, read(IoFixtures.input(("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE))));
        assertEquals(TWO, read(IoFixtures.trickle(IoFixtures.compress("gzip", utf8(text)))));
        assertEquals(List.of(), warnings.heard);
    }

    @Test
    void aQueryWithNoNameIsNamedByItsSequence() {
        assertEquals(List.of("A A", "GATTACA GATTACA"), read("a\n\nGAU UAC A\n"));
        assertEquals(List.of("ACGT ACGT"), read(">\nAC\nGT\n"));
        assertEquals(List.of("ACGTTGCAAC ACGTTGCAAC"), read("sgRNA\nACGTTGCAAC\n"));
        assertEquals(List.of("p1 ACGTTGCAAC", "GGATCCAT GGATCCAT"), read("Name,Sequence\np1,ACGTTGCAAC\n,GGATCCAT\n"));
    }

    @Test
    void remarksAndMeasuresAreNoNames() {
        assertEquals(
                List.of("ACGTTGCAAC ACGTTGCAAC"), read("Sequence,Tm,Ordered,Notes\nACGTTGCAAC,55.1,1/3/24,HPLC\n"));
        assertEquals(List.of("7 ACGTTGCAAC"), read("Length,No,Sequence\n10,7,ACGTTGCAAC\n"));
        assertEquals(List.of("ureA ACGTTGCAAC"), read("No,Gene,Sequence\n7,ureA,ACGTTGCAAC\n"));
    }

    @Test
    void aNameOnSeveralRowsIsReported() {
        assertEquals(
                List.of("lacZ ACGTTGCAAC", "lacZ GGATCCATTA"),
                read("Gene,Sequence\nlacZ,ACGTTGCAAC\nlacZ,GGATCCATTA\n"));
        assertEquals(1, warnings.heard.size(), warnings.heard.toString());
        assertTrue(warnings.heard.getFirst().contains("several queries are named 'lacZ'"), warnings.heard.getFirst());
    }

    @Test
    void aNameOfIupacLettersIsNoPartOfTheSequenceAfterIt() {
        String guide = "GGGCGGCGACCTCGCGGGTT";
        assertEquals(List.of("CAT " + guide, "MYC " + guide), read("CAT " + guide + "\nMYC  " + guide + "\n"));
        assertEquals(List.of("TP53 " + guide, "KRAS " + guide), read("TP53 " + guide + "\nKRAS " + guide + "\n"));
        assertEquals(List.of("Rv " + guide, "Rev " + guide), read("Rv " + guide + "\nRev " + guide + "\n"));
        assertEquals(List.of(), warnings.heard);
        assertEquals(List.of("GGATCC" + guide + " GGATCC" + guide), read("GGATCC " + guide + "\n"));
        warnings.assertOne("line 1", "overhang");
    }

    @Test
    void tablesSideBySideKeepTheirOwnNames() {
        assertEquals(
                List.of("f1 ACGTTGCAAC", "r1 GGATCCATTA"),
                read("Forward name,Sequence,Reverse name,Sequence\nf1,ACGTTGCAAC,r1,GGATCCATTA\n"));
        assertEquals(
                List.of("a/F ACGTTGCAAC", "a/R GGATCCATTA"), read("Name,Gene id,F,R\na,7,ACGTTGCAAC,GGATCCATTA\n"));
    }

    @Test
    void eachSequenceColumnGivesAQuery() {
        assertEquals(
                List.of("a/Forward ACGTTGCAAC", "a/Backward GGATCCATTA", "b/Backward TTTTCCCCAA"),
                read("Name,Forward,Backward\na,ACGTTGCAAC,GGATCCATTA\nb,,TTTTCCCCAA\n"));
        assertEquals(List.of("a/1 ACGTTGCAAC", "a/2 GGATCCATTA"), read("a,ACGTTGCAAC,GGATCCATTA\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"@home", "<script>", "=1+1", "Gen\u00E9 2"})
    void aNameIsKeptWhateverItLooksLike(String name) {
        String table = name + ",ACGTTGCAAC\n";
        assertEquals(List.of(name + " ACGTTGCAAC"), read(table));
        assertEquals(List.of(name + " ACGTTGCAAC"), read(IoFixtures.input(table.getBytes(Charset.forName("cp1252")))));
    }

    @Test
    void whatGivesNoQueryIsReportedWithItsLine() {
        assertEquals(
                List.of("a/F ACGTTGCAAC", "a/R GGATCCATTA", "c/F ACGTTGCAAC"),
                read("Name,F,R\na,ACGTTGCAAC,GGATCCATTA\n\nb,ACGT,to order\nc,ACGTTGCAAC,ACGT/iSp9/ACGT\n"));
        assertEquals(3, warnings.heard.size(), warnings.heard.toString());
        assertTrue(warnings.heard.getFirst().startsWith("in: line 4: 'ACGT' is skipped"), warnings.heard.getFirst());
        assertTrue(warnings.heard.get(1).startsWith("in: line 4: 'to order' is skipped"), warnings.heard.get(1));
        assertTrue(warnings.heard.getLast().startsWith("in: line 5: 'ACGT/iSp9/ACGT'"), warnings.heard.getLast());
    }

    @Test
    void aWholeColumnThatCannotBeReadIsReported() {
        assertEquals(List.of("a ACGTTGCAAC"), read("Name,Forward,Reverse\na,ACGTTGCAAC,GGATCCATZA\n"));
        assertEquals(1, warnings.heard.size(), warnings.heard.toString());
        assertTrue(warnings.heard.getFirst().startsWith("in: line 2: 'GGATCCATZA'"), warnings.heard.getFirst());
    }

    @Test
    void manySkippedRowsAreCounted() {
        assertEquals(List.of("a ACGTTGCAAC"), read("a,ACGTTGCAAC\n" + "b,none yet\n".repeat(50)));
        assertEquals(
                IntStream.rangeClosed(22, 51)
                        .mapToObj(line -> "line " + line)
                        .collect(Collectors.joining(", ", "in: 30 more are skipped or may be misread: ", "")),
                warnings.heard.getLast());
    }

    /** Each notation is tried in a table, in FASTA and on a line of its own. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "GATGICAAACiCCGGGG|GATGNCAAACNCCGGGG",
                "GATG/ideoxyI/CAAAC[I]CCGG(I)G|GATGNCAAACNCCGGNG",
                "/5deoxyI/GATG/ideoxyU/CAAA/iMe-dC/CC/3ddC/|NGATGTCAAACCCC",
                "GATGCAAACCC/3InvdT/|GATGCAAACCC",
                "GGCCN5GGCC|GGCCNNNNNGGCC",
                "GATGCAAACCCN3|GATGCAAACCCNNN",
                "GATC(CA)4GGT{3}VN|GATCCACACACAGGTTTVN",
                "GAUGCAAACCCdTdT|GATGCAAACCCTT",
                "GATGCAAACCCTAGdTdT|GATGCAAACCCTAGTT",
                "(FAM)GATGCAAACCC(MGB)|GATGCAAACCC",
                "CCCAAACGTAG-5'|GATGCAAACCC",
                "R: 5'-GAT GCA AAC CC-3'|GATGCAAACCC",
                "R-GATGCAAACCC|GATGCAAACCC",
                "Reverse = GATGCAAACCC|GATGCAAACCC",
                "rv GATGCAAACCC|GATGCAAACCC"
            })
    void certainNotationIsUnderstood(String written, String letters) {
        assertEquals(letters, Oligo.of(written).letters());
        assertEquals(List.of("p " + letters), read("Name\tSequence\np\t" + written + "\n"));
        assertEquals(List.of("p " + letters), read(">p\n" + written + "\n"));
        assertTrue(read(written + "\n").getFirst().endsWith(" " + letters));
        assertEquals(List.of(), warnings.heard);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MYC GATGCAAACCCTAGGA",
                "GATGCAAACCCTAGGA Rv",
                "N1-GATGCAAACCCTAGGA",
                "GATGCAAACCCTAGGA (16)",
                "GATGCAAACCCTAGGA(16)",
                "GATGCA8AACCCTAGGA",
                "GATGCAAACCCTAGGA HPLC",
                "/5BiodT/GATGCAAACCCTAGGA",
                "5'-GATGCAAACCCTAGGA-5'",
                "GAT+GCAAACCCTAGGA",
                "GATGCAAACCCTAGGA VIC",
                "Missing",
                "HindIII",
                "GGTCTC(1/5)",
                "GATGCAAACCCN 5",
                "GATG(A/G)CAAACCCTAG"
            })
    void otherNotationIsNamedAndNeverSearched(String written) {
        assertEquals(List.of("a ACGTTGCAAC"), read("Name\tSequence\nb\t" + written + "\na\tACGTTGCAAC\n"));
        warnings.assertOne("line 2", written, "skipped");
        assertEquals(List.of("a ACGTTGCAAC"), read("b\t" + written + "\na\tACGTTGCAAC\n"));
        warnings.assertOne("line 1", written, "skipped");
        assertEquals(List.of("a ACGTTGCAAC"), read(">b\nACGT\n" + written + "\nACGT\n>a\nACGTTGCAAC\n"));
        warnings.assertOne("line 3 (b)", written, "skipped");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CACC-GATGCAAACCCTAGGA",
                "CG GAATTC GAT GCA AAC",
                "MYC GAT GCA AAC CCT",
                "GAT GCA AAC VIC",
                "VICGATGCAAACCCTAGGA",
                "Backward"
            })
    void lettersThatMayBeMoreThanASequenceAreNamed(String written) {
        String letters = written.replaceAll("\\W", "").toUpperCase(Locale.ROOT).replace('I', 'N');
        assertEquals(List.of("a ACGTTGCAAC", "b " + letters), read("Name,Sequence\na,ACGTTGCAAC\nb," + written + "\n"));
        warnings.assertOne("line 3", written, "searched as one sequence");
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "-", " and ", "/iSp9/"})
    void twoOligosInACellAreNotJoined(String between) {
        String cell = "\"GATGCAAACCCTAGGA" + between + "TTGACCAGGATTACAG\"";
        assertEquals(List.of("a ACGTTGCAAC"), read("Gene,Primers\na,ACGTTGCAAC\nb," + cell + "\n"));
        warnings.assertOne("line 3", "skipped");
        assertRefused(() -> read("Gene,Primers\nb," + cell + "\n"), "no query", "--sequence-column");
        warnings.assertOne("line 2", "skipped");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "/", " / ", ", ", ";\nR: "})
    void twoOligosThatAreSurelyApartAreTwoQueries(String between) {
        assertEquals(
                List.of("b/1 GATGCAAACCCTAGGA", "b/2 TTGACCAGGATTACAG"),
                read("Gene\tPrimers\nb\t\"GATGCAAACCCTAGGA" + between + "TTGACCAGGATTACAG\"\n"));
        assertEquals(List.of(), warnings.heard);
    }

    @Test
    void twoOligosOnALineAreTwoQueries() {
        assertEquals(
                List.of("GATGCAAACCCTAGGA GATGCAAACCCTAGGA", "TTGACCAGGATTACAG TTGACCAGGATTACAG"),
                read("GATGCAAACCCTAGGA TTGACCAGGATTACAG\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sequence (3'-5')",
                "3\u2032 to 5\u2032",
                "Probe 3'->5'",
                "seq_3to5",
                "Oligo 3\u2019\u21925\u2019"
            })
    void aColumnHeadedFrom3To5IsTurnedRound(String header) {
        assertEquals(TWO, read("Name," + header + "\np1,CAACGTTGCA\np2,5'-GGATCCRTNA-3'\n"));
        assertEquals(List.of(), warnings.heard);
    }

    @Test
    void ofCasOffindersInputOnlyTheGuidesAreTaken() {
        String guide = "GATGCAAACCCTAGGATTAC";
        assertEquals(
                List.of("g 1 " + guide, guide + " " + guide),
                read("C:\\my genomes\\hg38\n" + "N".repeat(22) + "GRRT 1 1\n" + guide + "NNNNNN 4 g 1\n" + guide
                        + "NNNNNN 4\n"));
        warnings.assertOne("Cas-OFFinder", "-k 4", "NNGRRT' as --pam");
        assertEquals(
                List.of("a " + guide), read("/genome.2bit\nTTTV" + "N".repeat(20) + "\nNNNN" + guide + "\t2\ta\n"));
        warnings.assertOne("-k 2", "TTTV");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Gene name,Guide ID", "gene_id,sgID", "Target id,sgRNA", "Name,Label", "Gene,Code"})
    void theIdThatIsUniqueNamesTheQueries(String headers) {
        assertEquals(TWO, read(headers + ",Sequence\nlacZ,p1,ACGTTGCAAC\nlacZ,p2,GGATCCRTNA\n"));
        assertEquals(List.of(), warnings.heard);
    }

    @Test
    void anIdMayHoldItsGuide() {
        assertEquals(List.of("A1BG_ACGTTGCAAC ACGTTGCAAC"), read("id,seq,gene\nA1BG_ACGTTGCAAC,ACGTTGCAAC,A1BG\n"));
        assertEquals(List.of(), warnings.heard);
    }

    @Test
    void theColumnsThatAreTakenAreTold() {
        read("Order 12\nNo,Oligo name,F,R\n1,a,ACGTTGCAAC,GGATCCATTA\n");
        assertEquals(
                List.of(
                        "in: sequences are from column 3 'F', column 4 'R' and names from column 2 'Oligo name', below the header"
                                + " on line 2; --sequence-column and --name-column choose others"),
                warnings.notes);
    }

    @Test
    void chosenColumnsEndTheGuessing() {
        String table = "Enzymes\nName;Maker;Site;Oligo\ne1;p1;GAATTC;ACGTTGCAAC\ne2;p2;RGCY;GGATCCRTNA\n";
        chosen = new ChosenColumns(List.of("maker"), List.of("OLIGO"));
        assertEquals(TWO, read(table));
        chosen = new ChosenColumns(List.of("2"), List.of("4"));
        assertEquals(TWO, read(table));
        chosen = new ChosenColumns(List.of(), List.of("Site"));
        assertEquals(List.of("e1 GAATTC", "e2 RGCY"), read(table));
        chosen = new ChosenColumns(List.of("1"), List.of("2"));
        assertEquals(List.of("TAG GAATTC", "CAT GGCC"), read("TAG GAATTC\nCAT GGCC\n"));
        assertEquals(List.of(), warnings.heard);
        chosen = new ChosenColumns(List.of(), List.of("Spacer"));
        assertRefused(() -> read(table), "no column is 'Spacer'");
        chosen = new ChosenColumns(List.of(), List.of("5"));
        assertRefused(() -> read(table), "from 1 to 4");
    }

    @Test
    void aLineMayBeAMegabase() {
        String letters = "GATTACA".repeat(150_000);
        assertEquals(List.of(letters + " " + letters, "AC AC"), read(letters + "\nAC\n"));
    }

    @Test
    void aTableOfTooManyCellsIsRefused() {
        assertRefused(() -> read("a,b\n".repeat(3_000_000)), "in: ", "4,194,304 cells");
    }

    @Test
    void whatHoldsNoQueriesIsRefused() {
        assertEquals(List.of(), read("\n \n"));
        assertRefused(() -> read("Name,Tm\np1,55\n"), "in: ", "no query");
        assertRefused(() -> read("<!DOCTYPE html>\n<html><body>Not found</body></html>\n"), "in: ", "HTML");
        assertRefused(() -> read(">p\nMKLFEQIPLL\n"), "in: line 2", "protein");
        assertRefused(() -> read("@p\nACGT\n+\nII\n"), "in: ");
    }
}
