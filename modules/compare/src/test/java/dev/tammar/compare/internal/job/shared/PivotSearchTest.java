package dev.tammar.compare.internal.job.shared;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.compare.internal.strings.StringLists;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.NaiveStrings;
import dev.tammar.testkit.NaiveStrings.Found;
import dev.tammar.testkit.NaiveStrings.Place;
import dev.tammar.testkit.RelatedGenomes;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PivotSearchTest {
    static LongStream seeds() {
        return LongStream.range(0, 120);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void pivotsFindTheStringsAndTheCoverOfTheDefinitions(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<String>> genomes = RelatedGenomes.random(seed, 1 + random.nextInt(6));
        StringOptions strings = new StringOptions(1 + random.nextInt(6), random.nextInt(4) > 0, false);
        int least = seed % 3 == 0 ? genomes.size() : 1 + random.nextInt(genomes.size());
        boolean unique = random.nextInt(4) == 0;
        List<Found> expected = new NaiveStrings(RelatedGenomes.flat(genomes), strings.bothStrands())
                .shared(at -> RelatedGenomes.genomeAt(genomes, at), least, unique, strings.minLength());

        assertEquals(expected, strings(genomes, new SharedOptions(strings, Quorum.of(least), unique, false, false)));
        BitSet covered =
                search(genomes, new SharedOptions(strings, Quorum.of(least), unique, false, true), findings -> {
                    BitSet bits = new BitSet();
                    findings.strings().replayCover((start, end) -> bits.set((int) start, (int) end));
                    assertEquals(
                            expected.stream()
                                    .mapToLong(found -> found.places().size())
                                    .sum(),
                            findings.strings().replayStrings((_, _, _) -> {}));
                    return bits;
                });
        assertEquals(NaiveStrings.cover(expected), covered);
    }

    @Test
    void aStringThatExtendsElsewhereInThePivotIsNotReported() {
        assertEquals(
                List.of(new Found(4, 2, List.of(new Place(0, false), new Place(10, false)))),
                strings(List.of(List.of("AACCTAACT"), List.of("AACC")), inAll(3, false)));
    }

    @Test
    void aTandemRepeatIsOneStringWithAPlaceForEachShift() {
        List<Found> found =
                strings(List.of(List.of("CAG".repeat(40_000)), List.of("CTG".repeat(20_000))), inAll(31, true));

        assertEquals(List.of(60_000), found.stream().map(Found::length).toList());
        assertEquals(20_002, found.getFirst().places().size());
    }

    @ParameterizedTest(name = "as genome {0}")
    @ValueSource(ints = {0, 1, 3})
    void aGenomeThatTakesMostAwayIsNamedWithWhatItCosts(int place) {
        String common = new SequenceBuilder(1).random(1000).build();
        Function<Integer, List<Spoiler>> keeping = length -> {
            List<List<String>> genomes = new ArrayList<>(Collections.nCopies(3, List.of(common)));
            genomes.add(place, List.of(common.substring(0, length), "ACGT".repeat(300)));
            return search(genomes, inAll(31, true), Findings::spoilers);
        };

        assertEquals(List.of(new Spoiler("g" + place, 0, 1000)), keeping.apply(30));
        assertEquals(List.of(new Spoiler("g" + place, 499, 1000)), keeping.apply(499));
        assertEquals(List.of(), keeping.apply(500));
    }

    @Test
    void theFirstGenomeIsNamedBesideAnother() {
        String common = new SequenceBuilder(1).random(1000).build();
        List<List<String>> genomes = List.of(
                List.of(common.substring(0, 550)), List.of(common), List.of(common.substring(450)), List.of(common));

        assertEquals(
                List.of(new Spoiler("g0", 100, 550), new Spoiler("g2", 100, 550)),
                search(genomes, inAll(31, true), Findings::spoilers));
    }

    @Test
    void aPercentageIsRoundedUpExactly() {
        assertEquals(
                List.of(10, 19, 95, 96, 7),
                List.of(
                        Quorum.ofPercent(95).among(10),
                        Quorum.ofPercent(95).among(20),
                        Quorum.ofPercent(95).among(100),
                        Quorum.ofPercent(95.1).among(100),
                        Quorum.ofPercent(7).among(100)));
    }

    private static SharedOptions inAll(int minLength, boolean bothStrands) {
        return new SharedOptions(new StringOptions(minLength, bothStrands, false), Quorum.ALL, false, false, false);
    }

    private static List<Found> strings(List<List<String>> genomes, SharedOptions options) {
        return search(genomes, options, findings -> StringLists.of(findings.strings()));
    }

    private static <T> T search(List<List<String>> genomes, SharedOptions options, Function<Findings, T> reader) {
        try (PackedText text = Fixtures.text(genomes)) {
            Genomes all = new Genomes(
                    genomes.size(),
                    (work, file) -> work.accept(new Genome("g" + file, ContigRange.ofGenome(text, file))));
            try (Findings findings = SharedSearch.run(all, options, Fixtures.workspace(2))) {
                return reader.apply(findings);
            }
        }
    }
}
