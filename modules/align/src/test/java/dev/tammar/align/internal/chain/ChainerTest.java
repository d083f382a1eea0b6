package dev.tammar.align.internal.chain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChainerTest {
    private static final int QUERY_LENGTH = 3000;

    static LongStream seeds() {
        return LongStream.range(0, 200);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theBestChainIsTheQuadraticOraclesAndEveryChainEarnsItsScore(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ChainCosts costs = new ChainCosts(1 + random.nextInt(300), random.nextInt(600), 1);
        List<Anchor> anchors = randomAnchors(random);

        List<Chain> chains = new Chainer(costs, _ -> 0).chain(anchors);

        assertEquals(
                bestScore(anchors, costs) / ChainCosts.BASE, chains.getFirst().score());
        for (Chain chain : chains) {
            assertEquals(bestEnding(chain.anchors(), costs) / ChainCosts.BASE, chain.score());
        }
        List<Anchor> chained =
                chains.stream().flatMap(chain -> chain.anchors().stream()).toList();
        assertEquals(anchors.size(), chained.size());
        assertEquals(Set.copyOf(anchors), Set.copyOf(chained));
    }

    /**
     * Returns anchors that crowd on a few diagonals or spread over many, overlap, and lie past 2^31. No two have the
     * same start.
     */
    private static List<Anchor> randomAnchors(SplittableRandom random) {
        int spread = 1 << random.nextInt(12);
        return random.ints(0, QUERY_LENGTH - 100)
                .distinct()
                .limit(1 + random.nextInt(120))
                .mapToObj(start ->
                        new Anchor(start, 3_000_000_000L + start + random.nextInt(spread), 1 + random.nextInt(100)))
                .toList();
    }

    private static long bestScore(List<Anchor> anchors, ChainCosts costs) {
        List<Anchor> sorted =
                anchors.stream().sorted(Comparator.comparingInt(Anchor::start)).toList();
        long[] scores = new long[sorted.size()];
        for (int i = 0; i < scores.length; i++) {
            for (int j = 0; j < i; j++) {
                scores[i] = Math.max(scores[i], scores[j] - linkCost(sorted.get(j), sorted.get(i), costs));
            }
            scores[i] += (long) ChainCosts.BASE * sorted.get(i).length();
        }
        return Arrays.stream(scores).max().orElseThrow();
    }

    /** Returns the best score of any suffix of the chain. Every link of the chain must be allowed by {@code costs}. */
    private static long bestEnding(List<Anchor> chain, ChainCosts costs) {
        long score = 0;
        for (int i = 0; i < chain.size(); i++) {
            long cost = i == 0 ? 0 : linkCost(chain.get(i - 1), chain.get(i), costs);
            assertTrue(cost < Integer.MAX_VALUE);
            score = Math.max(score - cost, 0)
                    + (long) ChainCosts.BASE * chain.get(i).length();
        }
        return score;
    }

    private static long linkCost(Anchor from, Anchor to, ChainCosts costs) {
        long shift = Math.abs(to.diagonal() - from.diagonal());
        long distance = (long) to.start() - from.end();
        if (from.start() >= to.start() || shift > costs.band() || distance > costs.maxDistance()) {
            return Integer.MAX_VALUE;
        }
        long gap = Math.min(
                ChainCosts.SHORT_OPEN + ChainCosts.SHORT_EXTEND * shift,
                ChainCosts.LONG_OPEN + ChainCosts.LONG_EXTEND * shift);
        return (shift == 0 ? 0 : gap) + (distance < 0 ? -distance * ChainCosts.BASE : distance * ChainCosts.SKIP);
    }
}
