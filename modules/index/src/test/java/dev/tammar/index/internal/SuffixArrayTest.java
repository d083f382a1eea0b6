package dev.tammar.index.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.index.internal.search.StoredQmers;
import dev.tammar.index.internal.sort.SortPlan;
import dev.tammar.testkit.BruteForce;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.PrefixDoubling;
import dev.tammar.testkit.SequenceBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuffixArrayTest {
    @ParameterizedTest(name = "period {0}")
    @ValueSource(ints = {3, 64, 256})
    void sortsTheWorkedExample(int period) {
        try (Index index = Indexes.of(List.of("CAGAGA"), period);
                IntArray lcp = LcpArray.of(index, 1)) {
            assertArrayEquals(
                    new int[] {6, 4, 2, 1, 5, 3},
                    Arrays.stream(Indexes.values(index.suffixes()))
                            .map(p -> p + 1)
                            .toArray());
            assertArrayEquals(new int[] {0, 1, 3, 0, 0, 2}, Indexes.values(lcp));
            assertEquals("GGC$AA", bwt(index));
        }
    }

    @ParameterizedTest(name = "period {0}")
    @ValueSource(ints = {3, 4, 7, 16, 21, 32, 64, 100, 256, 1024})
    void sortsNastyTextsLikeBruteForce(int period) {
        for (List<String> contigs : NastyTexts.all(period)) {
            try (Index index = Indexes.of(contigs, period)) {
                assertMatchesBruteForce(contigs, index);
            }
        }
    }

    /**
     * Tiny passes, dense sampling, and no memory for the recursion or for induction make a small text take every path
     * that a huge genome would.
     */
    @Property(tries = 400, seed = "1")
    void anyPeriodAndPlanGiveTheSameArrays(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> contigs = NastyTexts.random(seed);
        int period = random.nextBoolean() ? 256 : 3 + random.nextInt(300);
        SortPlan plan = new SortPlan(
                1 + random.nextInt(3),
                50 + random.nextInt(2000),
                random.nextBoolean() ? 0 : Long.MAX_VALUE,
                random.nextBoolean() ? 0 : Long.MAX_VALUE,
                1 + random.nextInt(8));
        try (Index index = Indexes.of(contigs, period, plan)) {
            assertMatchesBruteForce(contigs, index);
        }
    }

    /**
     * The base after a tandem array decides whether its suffixes sort ascending or descending. A second array
     * interleaves them.
     */
    @ParameterizedTest(name = "unit {0}")
    @ValueSource(strings = {"C", "CG", "GATTC"})
    void sortsTandemArraysThatAscendDescendOrDoNeither(String unit) {
        String array = unit.repeat(400);
        String shortArray = unit.repeat(20 / unit.length());
        for (String before : List.of("", shortArray + "T", shortArray + "A", array + "T", array + "A")) {
            for (String after : List.of("", "A", "T")) {
                List<String> contigs = List.of(before + array + after);
                try (Index index = Indexes.of(contigs)) {
                    assertMatchesBruteForce(contigs, index);
                }
            }
        }
    }

    /** Strains tie in groups of every small size, for lengths on both sides of the period and up to a contig's end. */
    @Property(tries = 60, seed = "2")
    void sortsRelatedStrainsLikePrefixDoubling(@ForAll long seed) {
        Random random = new Random(seed);
        String ancestor = new SequenceBuilder(seed).random(3000).build();
        List<String> contigs = IntStream.range(0, 2 + random.nextInt(11))
                .mapToObj(strain -> new SequenceBuilder(seed + 1 + strain)
                        .mutated(ancestor.substring(random.nextInt(300)), random.nextInt(30))
                        .build())
                .toList();
        int period = random.nextBoolean() ? 256 : 4 + random.nextInt(300);
        long room = random.nextBoolean() ? 0 : Long.MAX_VALUE;
        try (Index index = Indexes.of(contigs, period, new SortPlan(1, 1 << 20, room, room, 1 << 10))) {
            assertArrayEquals(PrefixDoubling.suffixArray(Flat.of(contigs)), Indexes.values(index.suffixes()));
            IndexVerifier.verify(index, 1, Progress.NONE);
        }
    }

    @Test
    void sortsMegabasesLikePrefixDoubling() {
        String strain = new SequenceBuilder(1).random(300_000).build();
        String monomer = new SequenceBuilder(2).random(171).build();
        List<String> contigs = List.of(
                strain,
                new SequenceBuilder(3)
                        .mutated(strain, 300)
                        .repeat("N", 5000)
                        .append(strain)
                        .build(),
                new SequenceBuilder(4)
                        .repeat("A", 400_000)
                        .random(200_000, "AAAATTTTCG")
                        .build(),
                new SequenceBuilder(5)
                        .mutated(monomer.repeat(2000), 500)
                        .fibonacci(300_000)
                        .build());
        int[] expected = PrefixDoubling.suffixArray(Flat.of(contigs));
        for (int period : new int[] {3, 64, 256}) {
            long room = period == 64 ? 0 : Long.MAX_VALUE;
            try (Index index = Indexes.of(contigs, period, new SortPlan(2, 300_000, room, room, 1 << 10))) {
                assertArrayEquals(expected, Indexes.values(index.suffixes()), "period " + period);
                IndexVerifier.verify(index, 2, Progress.NONE);
            }
        }
    }

    @Test
    void sortsManyShortContigsLikePrefixDoubling() {
        List<String> contigs = IntStream.range(0, 5000)
                .mapToObj(i -> new SequenceBuilder(i % 700)
                        .random(1 + i % 90, "AAAAAAC")
                        .build())
                .toList();
        try (Index index = Indexes.of(contigs)) {
            assertArrayEquals(PrefixDoubling.suffixArray(Flat.of(contigs)), Indexes.values(index.suffixes()));
        }
    }

    private static void assertMatchesBruteForce(List<String> contigs, Index index) {
        String text = Flat.of(contigs);
        int[] suffixes = BruteForce.suffixArray(text);
        assertArrayEquals(suffixes, Indexes.values(index.suffixes()), text);
        assertArrayEquals(
                qmerStarts(text, suffixes, index.qmerTable().q()),
                Indexes.values(((StoredQmers) index.qmerTable()).starts()),
                text);
        try (IntArray lcp = LcpArray.of(index, 2);
                IntArray inverse = InverseArray.of(index, 2)) {
            assertArrayEquals(BruteForce.lcp(text, suffixes), Indexes.values(lcp), text);
            for (int rank = 0; rank < suffixes.length; rank++) {
                assertEquals(rank, inverse.get(suffixes[rank]));
                assertEquals(
                        ("$" + text).charAt(suffixes[rank]),
                        index.letterBefore(index.suffixes().get(rank)));
            }
        }
        IndexVerifier.verify(index, 1, Progress.NONE);
    }

    private static int[] qmerStarts(String text, int[] suffixes, int q) {
        int[] starts = new int[(1 << (2 * q)) + 1];
        for (int suffix : suffixes) {
            int qmer = 0;
            boolean ended = false;
            for (int i = 0; i < q; i++) {
                ended = ended || !Dna.isBase(text.charAt(suffix + i));
                qmer = 4 * qmer + (ended ? 0 : Dna.BASES.indexOf(text.charAt(suffix + i)));
            }
            starts[qmer + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        return starts;
    }

    private static String bwt(Index index) {
        return LongStream.range(0, index.suffixes().length())
                .mapToObj(rank ->
                        Character.toString(index.letterBefore(index.suffixes().get(rank))))
                .collect(Collectors.joining());
    }
}
