package dev.tammar.search.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Checks the search's cost guarantees by counting its work and not by timing it, and tests megabase queries. */
class SearchCostTest {
    private static final String MEGABASE =
            new SequenceBuilder(1).random(1_000_000).build();

    private static Index index;

    @BeforeAll
    static void build() {
        index = Fixtures.index(List.of(List.of("GATTACA" + MEGABASE + "GATTACA")));
    }

    @AfterAll
    static void close() {
        index.close();
    }

    private static Criteria within(int k, boolean edits) {
        return new Criteria(k, edits, List.of(), true, 0, true, true, Bulges.NONE);
    }

    private static Pattern pattern(String query, int k) {
        Pattern pattern = new Pattern(Pam.NONE, false);
        pattern.set(query.getBytes(StandardCharsets.US_ASCII), 0, query.length(), within(k, false));
        return pattern;
    }

    private static Plan plan(int length, int k) {
        try (SearchSpace space = new SearchSpace(index, 0)) {
            Pattern pattern = pattern(MEGABASE.substring(0, length), k);
            Planner planner = space.newPlanner();
            Planner.Choice choice = planner.choose(pattern);
            return planner.prefersScan(pattern, MEGABASE.length(), choice.cost()) ? Plan.SCAN : choice.scheme().plan;
        }
    }

    private static List<String> sites(String query, int k, boolean edits) {
        try (SearchSpace space = new SearchSpace(index, 0)) {
            return Found.list(new Searcher(space, within(k, edits)), query, Long.MAX_VALUE).stream()
                    .map(site -> site.start() + (site.reverse() ? "- " : "+ ") + site.differences())
                    .toList();
        }
    }

    @Test
    void eachPlanIsChosenWhereItSuits() {
        assertEquals(Plan.SEEDS, plan(100, 3));
        assertEquals(Plan.FILTERS, plan(20, 4));
        assertEquals(Plan.SCAN, plan(20, 12));
    }

    @Test
    void aMegabaseIsFoundWithinKAndNotWithinLess() {
        String substituted = new SequenceBuilder(2).mutated(MEGABASE, 200).build();
        assertEquals(List.of("7- 200"), sites(Dna.reverseComplement(substituted), 200, false));
        assertEquals(List.of(), sites(substituted, 199, false));
        String gapped = substituted.substring(0, 300_000) + "NNN" + substituted.substring(300_000, 700_000)
                + substituted.substring(700_005);
        assertEquals(List.of("7+ 208"), sites(gapped, 208, true));
        assertEquals(List.of(), sites(gapped, 207, true));
    }

    @Test
    void anExtensionPassesLongRunsOfWildcardsUpToTheFirstMissOrBreak() {
        String query = MEGABASE.substring(0, 45)
                + "N".repeat(700)
                + MEGABASE.substring(745, 1500)
                + "N".repeat(9)
                + Dna.reverseComplement(MEGABASE.substring(1509, 1510));
        Extender extender = new Extender(index, Tuning.DEFAULT.passesBeforeAnchoring());
        extender.follow(pattern(query, 0));
        for (int offset = 0; offset < 1509; offset += 13) {
            assertEquals(1509 - offset, extender.between(offset, 7 + offset));
        }
        assertEquals(77, extender.between(50, index.text().length() - 78));
    }

    @Test
    void aLongQueryIsAnchoredOnlyOnceItHasManyPlaces() {
        Extender extender = new Extender(index, Tuning.DEFAULT.passesBeforeAnchoring());
        extender.follow(pattern(MEGABASE.substring(0, 1000), 0));
        assertEquals(1000, extender.between(0, 7));
        assertFalse(extender.isAnchored());
        for (int pass = 0; pass <= Tuning.DEFAULT.passesBeforeAnchoring(); pass++) {
            assertEquals(1000, extender.between(0, 7));
        }
        assertTrue(extender.isAnchored());
    }

    /** Genome g has a run of A unless g is a multiple of 3, and a run of C if g is even. */
    @Test
    void genomesAreListedWithoutReadingSitesOnceABatchHasPaidForTheLinks() {
        List<List<String>> genomes = IntStream.range(0, 12)
                .mapToObj(g -> List.of((g % 3 == 0 ? "AG" : "A").repeat(300), (g % 2 == 0 ? "C" : "CT").repeat(300)))
                .toList();
        try (Index several = Fixtures.index(genomes);
                SearchSpace space = new SearchSpace(several, Long.MAX_VALUE)) {
            Searcher searcher = new Searcher(space, Criteria.EXACT);
            BitSet holders = new BitSet();
            long read = 0;
            for (int length = 2; length < 100; length++) {
                read = space.genomes.suffixesRead();
                searcher.setQuery("T".repeat(length).getBytes(StandardCharsets.US_ASCII), 0, length);
                searcher.genomes(holders);
                assertEquals("{1, 2, 4, 5, 7, 8, 10, 11}", holders.toString());
                searcher.setQuery("C".repeat(length).getBytes(StandardCharsets.US_ASCII), 0, length);
                searcher.genomes(holders);
                assertEquals("{0, 2, 4, 6, 8, 10}", holders.toString());
            }
            assertEquals(read, space.genomes.suffixesRead());
            assertTrue(read > 0 && read < 2 * several.suffixes().length(), read + " suffixes were read");
        }
    }
}
