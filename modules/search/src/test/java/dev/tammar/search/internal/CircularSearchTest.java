package dev.tammar.search.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.index.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests that the sites on a circular contig are those that start in the middle copy when the contig is written out many
 * times in a row.
 */
class CircularSearchTest {
    private static final int ROUNDS = 9;
    private static final int LONGEST_QUERY = 90;
    private static final int CONTEXT = 3 * LONGEST_QUERY;

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("dev.tammar.search.internal.SearcherTest#fewerSeeds")
    void sitesAreThoseOfTheUnrolledCircle(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> contigs = new ArrayList<>(NastyTexts.random(seed));
        contigs.add(contigs.getFirst().substring(0, Math.min(contigs.getFirst().length(), 1 + random.nextInt(30))));
        contigs.removeIf(String::isEmpty);
        BitSet circular = new BitSet();
        List<String> unrolled = new ArrayList<>();
        for (String contig : contigs) {
            circular.set(unrolled.size(), unrolled.isEmpty() || random.nextInt(4) > 0);
            unrolled.add(circular.get(unrolled.size()) ? unroll(contig) : contig);
        }
        try (Index index = Fixtures.index(List.of(contigs));
                Index linear = Fixtures.index(List.of(unrolled));
                SearchSpace space = new SearchSpace(index, 0, SearcherTest.TUNINGS.get(random.nextInt(5)));
                SearchSpace linearSpace = new SearchSpace(linear, 0)) {
            space.makeCircular(circular, new Workspace(1, Long.MAX_VALUE, Path.of(""), Progress.NONE));
            for (int round = 0; round < ROUNDS; round++) {
                String around = unroll(contigs.get(random.nextInt(contigs.size())));
                String query = SearcherTest.query(
                        around.substring(CONTEXT - 25, CONTEXT + 25 + random.nextInt(30)), LONGEST_QUERY, random);
                Criteria criteria = round % 3 == 2
                        ? SearcherTest.withBulges(query, random)
                        : SearcherTest.criteria(query, round % 3 == 1, random);
                List<Found> all = criteria.hasGaps()
                        ? Found.list(new Searcher(linearSpace, criteria), query, Long.MAX_VALUE)
                        : new SiteOracle(Flat.of(unrolled), query, criteria).gaplessSites();
                List<Found> expected = inMiddleTurns(all, linear, index, circular);
                Searcher searcher = new Searcher(space, criteria);
                String what = query + " under " + criteria;
                assertEquals(expected, Found.list(searcher, query, Long.MAX_VALUE), what);
                assertEquals(expected.stream().limit(3).toList(), Found.list(searcher, query, 3), what);
                SearcherTest.assertSummaries(
                        searcher, index.text().contigs(), criteria.mostDifferences(), expected, what);
            }
        }
    }

    /**
     * Returns a circle's sequence with enough of it repeated before and after to hold any site that spans its origin.
     */
    private static String unroll(String circle) {
        String turns = circle.repeat(Math.ceilDiv(CONTEXT, circle.length()));
        return turns.substring(turns.length() - CONTEXT) + circle + turns.substring(0, CONTEXT);
    }

    private static List<Found> inMiddleTurns(List<Found> sites, Index unrolled, Index index, BitSet circular) {
        List<Found> kept = new ArrayList<>();
        for (Found site : sites) {
            int contig = unrolled.text().contigs().contigAt(site.start());
            long offset = site.start() - unrolled.text().contigs().start(contig) - (circular.get(contig) ? CONTEXT : 0);
            long length = index.text().contigs().length(contig);
            int span = site.end() - site.start();
            int start = (int) (index.text().contigs().start(contig) + offset);
            if (offset >= 0 && offset < length && span <= length) {
                kept.add(new Found(
                        start,
                        start + span,
                        site.reverse(),
                        site.differences(),
                        site.site(),
                        site.cigar(),
                        site.pam()));
            }
        }
        return kept;
    }
}
