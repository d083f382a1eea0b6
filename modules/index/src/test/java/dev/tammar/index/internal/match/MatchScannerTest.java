package dev.tammar.index.internal.match;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Flat;
import dev.tammar.testkit.NaiveMatches;
import dev.tammar.testkit.NaiveMatches.Match;
import dev.tammar.testkit.NastyTexts;
import dev.tammar.testkit.RelatedGenomes;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatchScannerTest {
    static LongStream seeds() {
        return LongStream.range(0, 150);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void findsWhatBruteForceFindsHoweverItSamples(long seed) {
        List<List<String>> genomes = RelatedGenomes.random(seed, 2);
        check(genomes.get(0), genomes.get(1), 1 + (int) seed % 12, seed);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20})
    void andOnLongMatchesAndRepeats(long seed) {
        List<String> reference = NastyTexts.random(seed);
        String query =
                new SequenceBuilder(seed).mutated(String.join("", reference), 4).build();
        check(reference, List.of(query), List.of(20, 45, 100, 300).get((int) seed % 4), seed);
    }

    private static void check(List<String> reference, List<String> query, int minLength, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String flat = Flat.of(reference);
        List<Match> mems = NaiveMatches.mems(flat, Flat.of(query), minLength);
        List<Match> mams = NaiveMatches.mams(flat, Flat.of(query), minLength);
        List<Match> mums = new ArrayList<>();
        for (int contig = 0; contig < query.size(); contig++) {
            String padding = "N".repeat(Flat.of(query.subList(0, contig)).length());
            mums.addAll(NaiveMatches.mums(flat, padding + query.get(contig), minLength));
        }
        try (Index index = Fixtures.index(List.of(reference));
                PackedText text = Fixtures.text(List.of(query))) {
            for (int crowd : new int[] {0, 2, 1000}) {
                SeedSampling sampling = new SeedSampling(minLength, 1 + random.nextInt(Math.min(minLength, 31)), crowd);
                Workspace workspace = Fixtures.workspace(1 + random.nextInt(3));
                try (MatchScanner scanner = new MatchScanner(index, sampling, 1 + random.nextInt(9), 4, workspace)) {
                    assertEquals(mems, sorted(collect(sink -> scanner.scan(text, MatchKind.ALL, sink))));
                    assertEquals(mams, collect(sink -> scanner.scan(text, MatchKind.UNIQUE, sink)));
                    assertEquals(mums, sorted(collect(sink -> scanner.scanMums(text, sink))));
                }
            }
        }
    }

    private static List<Match> collect(Consumer<MatchSink> scan) {
        List<Match> matches = new ArrayList<>();
        scan.accept((query, reference, length) -> matches.add(new Match((int) query, (int) reference, (int) length)));
        return matches;
    }

    private static List<Match> sorted(List<Match> matches) {
        return matches.stream()
                .sorted(Comparator.comparingInt(Match::query).thenComparingInt(Match::reference))
                .toList();
    }

    @Test
    void twoRunsOfOneLetterMatchOnceADiagonal() {
        int length = 100_000;
        try (Index index = Fixtures.index(List.of(List.of("A".repeat(length))));
                MatchScanner scanner = new MatchScanner(index, 20, Fixtures.workspace(2))) {
            assertEquals(
                    2 * (length - 20) + 1,
                    collect(sink -> scanner.scan(index.text(), MatchKind.ALL, sink))
                            .size());
            assertEquals(List.of(new Match(0, 0, length)), collect(sink -> scanner.scanMums(index.text(), sink)));
        }
    }

    @Test
    void aFailedWriteStopsThreadsThatWaitForTheirTurn() {
        try (Index index = Fixtures.index(
                        List.of(List.of(new SequenceBuilder(1).random(2000).build())));
                MatchScanner scanner =
                        new MatchScanner(index, new SeedSampling(2, 2, 9), 50, 4, Fixtures.workspace(4))) {
            AtomicInteger room = new AtomicInteger(20_000);
            assertThrows(
                    TammarException.class,
                    () -> scanner.scan(index.text(), MatchKind.ALL, (_, _, _) -> {
                        if (room.decrementAndGet() < 0) {
                            throw new TammarException("the disk is full");
                        }
                    }));
        }
    }
}
