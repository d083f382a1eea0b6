package dev.tammar.io.internal.queries;

import static dev.tammar.io.internal.Fixtures.assertRefused;
import static dev.tammar.io.internal.Fixtures.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.io.internal.Fixtures;
import dev.tammar.io.internal.input.Input;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryReaderTest {
    private static final List<String> TWO = List.of("p1 ACGTTGCAAC", "p2 GGATCCRTNA");

    private final Fixtures.Warnings warnings = new Fixtures.Warnings();

    private List<String> read(String text) {
        return read(Fixtures.input(text));
    }

    /** Each query as its name, a space and its letters. */
    private List<String> read(Input input) {
        try (input) {
            QueryReader reader = QueryReader.of(input, warnings);
            List<String> queries = new ArrayList<>();
            for (Query query = new Query(); reader.next(query); ) {
                queries.add(query.name + " " + query.letters);
            }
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
        assertEquals(TWO, read(Fixtures.input(("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE))));
        assertEquals(TWO, read(Fixtures.trickle(Fixtures.compress("gzip", utf8(text)))));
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
        assertEquals(List.of("GGATCC" + guide + " GGATCC" + guide), read("GGATCC " + guide + "\n"));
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
        assertEquals(List.of(name + " ACGTTGCAAC"), read(Fixtures.input(table.getBytes(Charset.forName("cp1252")))));
    }

    @Test
    void whatGivesNoQueryIsReportedWithItsLine() {
        assertEquals(
                List.of("a/F ACGTTGCAAC", "a/R GGATCCATTA", "c/F ACGTTGCAAC"),
                read("Name,F,R\na,ACGTTGCAAC,GGATCCATTA\n\nb,ACGT,to order\nc,ACGTTGCAAC,ACGT/iSp9/ACGT\n"));
        assertEquals(2, warnings.heard.size(), warnings.heard.toString());
        assertTrue(warnings.heard.getFirst().startsWith("in: line 4 is skipped"), warnings.heard.getFirst());
        assertTrue(warnings.heard.getLast().startsWith("in: line 5: 'ACGT/iSp9/ACGT'"), warnings.heard.getLast());
    }

    @Test
    void aWholeColumnThatCannotBeReadIsReported() {
        assertEquals(List.of("a ACGTTGCAAC"), read("Name,Forward,Reverse\na,ACGTTGCAAC,GGATCCATIA\n"));
        assertEquals(1, warnings.heard.size(), warnings.heard.toString());
        assertTrue(warnings.heard.getFirst().startsWith("in: line 2: 'GGATCCATIA'"), warnings.heard.getFirst());
    }

    @Test
    void manySkippedRowsAreCounted() {
        assertEquals(List.of("a ACGTTGCAAC"), read("a,ACGTTGCAAC\n" + "b,none yet\n".repeat(50)));
        assertEquals("in: 30 more are skipped", warnings.heard.getLast());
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
