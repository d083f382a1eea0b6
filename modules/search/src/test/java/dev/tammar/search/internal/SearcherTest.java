package dev.tammar.search.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.index.Fixtures;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares every search plan and option with brute force, on genomes built to be difficult. */
class SearcherTest {
    private static final int ROUNDS = 14;
    private static final List<List<String>> PAMS = List.of(
            List.of("NGG"),
            List.of("NGG", "NAG"),
            List.of("TTTV"),
            List.of("A"),
            List.of("NRA", "W", "CC"),
            List.of("N"));

    /**
     * The settings to test: the default, and each plan forced, with thresholds so low that small genomes reach every
     * code path.
     */
    static final List<Tuning> TUNINGS = Stream.concat(
                    Stream.of(Tuning.DEFAULT), Arrays.stream(Plan.values()).map(plan -> new Tuning(plan, 64, 2, 0, 2)))
            .toList();

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 60));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void mismatchesGiveTheSitesOfBruteForce(long seed) {
        check(
                seed,
                ROUNDS,
                500,
                (query, random) -> criteria(query, false, random),
                (oracle, criteria, found, what) -> assertEquals(oracle.gaplessSites(), found, what));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void editsGiveTheBestAlignmentOfEveryLocus(long seed) {
        check(seed, ROUNDS, 500, (query, random) -> criteria(query, true, random), (oracle, criteria, found, what) -> {
            for (boolean reverse : oracle.strands()) {
                List<Found> rows =
                        found.stream().filter(row -> row.reverse() == reverse).toList();
                int[] edits = oracle.editsByEnd(reverse);
                for (Found row : rows) {
                    assertEquals(row, oracle.replay(row.start(), row.end(), reverse, row.cigar()), what);
                    assertEquals(edits[row.end()], row.differences(), what);
                }
                assertEquals(
                        rows.size(), rows.stream().map(Found::start).distinct().count(), what);
                assertEquals(
                        rows.size(), rows.stream().map(Found::end).distinct().count(), what);
                assertEveryEndHasARow(edits, rows, criteria.k(), what);
            }
            for (Found gapless : oracle.gaplessSites()) {
                boolean isGappedInVain = found.stream()
                        .anyMatch(row -> row.reverse() == gapless.reverse()
                                && (row.end() == gapless.end() || row.start() == gapless.start())
                                && row.differences() == gapless.differences()
                                && !row.equals(gapless)
                                && found.stream().noneMatch(other -> isBetterNearby(other, gapless)));
                assertFalse(isGappedInVain, () -> gapless + " of " + what);
                assertTrue(gapless.differences() > 0 || found.contains(gapless), what);
            }
        });
    }

    static LongStream fewerSeeds() {
        return seeds().filter(seed -> seed % 5 == 0);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("fewerSeeds")
    void bulgesGiveTheSitesOfBruteForce(long seed) {
        check(
                seed,
                ROUNDS / 2,
                40,
                SearcherTest::withBulges,
                (oracle, _, found, what) -> assertEquals(oracle.bulgedSites(), found, what));
    }

    /**
     * Returns random criteria with bulges. The mismatches and bulge sizes are limited so that the query cannot match
     * everywhere.
     */
    static Criteria withBulges(String query, SplittableRandom random) {
        Criteria plain = criteria(query, false, random);
        int most = Math.min(query.length() - 1, random.nextInt(8) == 0 ? Bulges.LIMIT : 2);
        Bulges bulges = new Bulges(random.nextInt(most + 1), random.nextInt(most + 1));
        return new Criteria(
                Math.min(Math.min(plain.k(), 6), query.length() - 1 - bulges.piecesSpoiled()),
                false,
                plain.pams(),
                plain.pamFollows(),
                plain.exactTail(),
                plain.forward(),
                plain.reverse(),
                bulges);
    }

    private static boolean isBetterNearby(Found row, Found site) {
        return row.reverse() == site.reverse()
                && row.differences() < site.differences()
                && Math.abs(row.end() - site.end()) <= 3 * site.differences();
    }

    /**
     * Asserts that every alignment end with d edits, for d up to k, has a reported site at most 2d bases away with no
     * more edits.
     */
    private static void assertEveryEndHasARow(int[] edits, List<Found> rows, int k, String what) {
        int[] reported = new int[edits.length];
        Arrays.fill(reported, Integer.MAX_VALUE);
        rows.forEach(row -> reported[row.end()] = row.differences());
        for (int end = 0; end < edits.length; end++) {
            int own = edits[end];
            if (own <= k) {
                int best = Integer.MAX_VALUE;
                for (int near = Math.max(0, end - 2 * own); near <= Math.min(edits.length - 1, end + 2 * own); near++) {
                    best = Math.min(best, reported[near]);
                }
                if (best > own) {
                    fail("no row for the end " + end + " of " + what);
                }
            }
        }
    }

    private interface Judge {
        void judge(SiteOracle oracle, Criteria criteria, List<Found> found, String what);
    }

    private static void check(
            long seed,
            int rounds,
            int longestQuery,
            BiFunction<String, SplittableRandom, Criteria> chooser,
            Judge judge) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<String>> genomes = LongStream.range(0, 1 + seed % 2 * 2)
                .mapToObj(genome -> NastyTexts.random(100 * seed + genome))
                .toList();
        String text = genomes.stream().map(Flat::of).collect(Collectors.joining());
        try (Index index = Fixtures.index(genomes);
                Index compact = Fixtures.compactIndex(genomes)) {
            for (int round = 0; round < rounds; round++) {
                String query = query(text, longestQuery, random);
                Criteria criteria = chooser.apply(query, random);
                String what = query + " under " + criteria;
                List<Found> first = null;
                for (Tuning tuning : TUNINGS) {
                    try (SearchSpace space = new SearchSpace(index, Long.MAX_VALUE, tuning)) {
                        Searcher searcher = new Searcher(space, criteria);
                        List<Found> found = Found.list(searcher, query, Long.MAX_VALUE);
                        if (first == null) {
                            first = found;
                            judge.judge(new SiteOracle(text, query, criteria), criteria, found, what);
                        }
                        assertEquals(first, found, what + " by " + tuning);
                        int most = 1 + random.nextInt(50);
                        assertEquals(found.stream().limit(most).toList(), Found.list(searcher, query, most), what);
                        assertSummaries(
                                searcher,
                                index.text().contigs(),
                                criteria.mostDifferences(),
                                found,
                                what + " by " + tuning);
                    }
                }
                for (Plan plan : List.of(Plan.SEEDS, Plan.FILTERS)) {
                    try (SearchSpace space =
                            new SearchSpace(compact, Long.MAX_VALUE, new Tuning(plan, 1 << 12, 2, 0, 2))) {
                        assertEquals(
                                first,
                                Found.list(new Searcher(space, criteria), query, Long.MAX_VALUE),
                                what + " by " + plan + " in a compact index");
                    }
                }
            }
        }
    }

    static void assertSummaries(Searcher searcher, Contigs contigs, int k, List<Found> found, String what) {
        long[] counts = new long[contigs.genomeCount() * (k + 1)];
        BitSet genomes = new BitSet();
        for (Found site : found) {
            int genome = contigs.genomeOf(contigs.contigAt(site.start()));
            counts[genome * (k + 1) + site.differences()]++;
            genomes.set(genome);
        }
        long[] counted = new long[counts.length];
        searcher.count(counted);
        assertArrayEquals(counts, counted, what);
        BitSet listed = new BitSet();
        searcher.genomes(listed);
        assertEquals(genomes, listed, what);
    }

    /** Returns a random query: a piece of the genome with a few changes. It may span a contig's end or a run of N. */
    static String query(String text, int limit, SplittableRandom random) {
        int longest = Math.min(limit, new int[] {6, 30, 30, 30, 90, 500}[random.nextInt(6)]);
        int start = random.nextInt(text.length());
        StringBuilder query = new StringBuilder();
        text.substring(start, Math.min(text.length(), start + 1 + random.nextInt(longest)))
                .chars()
                .forEach(letter -> query.append(Dna.isBase((char) letter) ? (char) letter : pick(Dna.BASES, random)));
        String alphabet = random.nextInt(3) == 0 ? Dna.AMBIGUOUS : Dna.BASES;
        for (int changes = random.nextInt(5); changes > 0; changes--) {
            int at = random.nextInt(query.length());
            switch (random.nextInt(4)) {
                case 0 -> query.insert(at, pick(alphabet, random));
                case 1 -> query.delete(at, query.length() > 1 ? at + 1 : at);
                default -> query.setCharAt(at, pick(alphabet, random));
            }
        }
        String letters = query.toString();
        return switch (random.nextInt(8)) {
            case 0, 1, 2 -> Dna.reverseComplement(letters);
            case 3 -> letters.length() < 10 ? letters + Dna.reverseComplement(letters) : letters;
            default -> letters;
        };
    }

    static Criteria criteria(String query, boolean edits, SplittableRandom random) {
        int most = query.length() > 12 && query.length() < 32 ? 5 : random.nextInt(6) == 0 ? 40 : 7;
        int strands = random.nextInt(6);
        return new Criteria(
                random.nextInt(Math.min(query.length(), most)),
                edits,
                random.nextInt(3) == 0 ? PAMS.get(random.nextInt(PAMS.size())) : List.of(),
                random.nextBoolean(),
                random.nextInt(3) == 0 ? random.nextInt(Math.min(query.length() + 2, 14)) : 0,
                strands != 0,
                strands != 1,
                Bulges.NONE);
    }

    private static char pick(String letters, SplittableRandom random) {
        return letters.charAt(random.nextInt(letters.length()));
    }
}
