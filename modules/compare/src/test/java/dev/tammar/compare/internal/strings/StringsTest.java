package dev.tammar.compare.internal.strings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.Strands;
import dev.tammar.testkit.NaiveStrings;
import dev.tammar.testkit.NaiveStrings.Found;
import dev.tammar.testkit.RelatedGenomes;
import dev.tammar.testkit.index.Fixtures;
import dev.tammar.tree.internal.GenomeBounds;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StringsTest {
    private static final Workspace WORKSPACE = Fixtures.workspace(2);

    static LongStream seeds() {
        return LongStream.range(0, 120);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theTreeFindsWhatTheDefinitionsDo(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<String>> genomes = RelatedGenomes.random(seed, 1 + random.nextInt(4));
        boolean both = random.nextInt(4) > 0;
        int minLength = 1 + random.nextInt(6);
        NaiveStrings naive = new NaiveStrings(RelatedGenomes.flat(genomes), both);
        try (PackedText text = Fixtures.text(genomes);
                Strands strands = new Strands(ContigRange.whole(text), Strands.Second.of(both));
                Index index = IndexBuilder.inMemory(WORKSPACE, strands.text(), "test");
                GenomeBounds groups = GenomeBounds.of(text.contigs(), false, strands::startOf);
                TreeStrings tree = new TreeStrings(strands, index, WORKSPACE)) {
            for (int least = 1; least <= genomes.size(); least++) {
                int wanted = least;
                boolean unique = random.nextInt(3) == 0;
                List<Found> expected =
                        naive.shared(at -> RelatedGenomes.genomeAt(genomes, at), least, unique, minLength);
                Consumer<FoundStrings> search = found -> tree.findShared(groups, wanted, unique, minLength, found);
                assertEquals(expected, collect(false, search));
                assertEquals(NaiveStrings.longest(expected), collect(true, search));
            }
            for (int copies : new int[] {2, 3, 5}) {
                assertEquals(
                        naive.repeats(copies, minLength),
                        collect(false, found -> tree.findRepeats(copies, minLength, found)));
            }
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void coversMergeAndSubtractLikeSetsOfBits(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BitSet expected = new BitSet();
        BitSet actual = new BitSet();
        try (IntervalUnion kept = new IntervalUnion(WORKSPACE);
                IntervalUnion removed = new IntervalUnion(WORKSPACE)) {
            for (int i = 0; i < 300; i++) {
                int start = random.nextInt(2000);
                int end = start + 1 + random.nextInt(20);
                (i < 200 ? kept : removed).add(start, end);
                expected.set(start, end, i < 200);
            }
            kept.replayWithout(removed, 1, (start, end) -> {
                assertTrue(actual.isEmpty() || start > actual.length());
                actual.set((int) start, (int) end);
            });
        }
        assertEquals(expected, actual);
    }

    private static List<Found> collect(boolean longestOnly, Consumer<FoundStrings> search) {
        try (FoundStrings found =
                new FoundStrings(longestOnly ? FoundStrings.Keep.LONGEST : FoundStrings.Keep.ALL, WORKSPACE)) {
            search.accept(found);
            return StringLists.of(found);
        }
    }
}
