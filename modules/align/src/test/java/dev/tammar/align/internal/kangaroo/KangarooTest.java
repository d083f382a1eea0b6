package dev.tammar.align.internal.kangaroo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KangarooTest {
    private static final int LENGTH = 100_000;

    @ParameterizedTest(name = "{0} mismatches, k = {1}")
    @CsvSource({"0,0", "0,5", "5,5", "6,5", "40,3", "40,50"})
    void verifiesALongQueryInAtMostKPlusOneJumps(int planted, int k) {
        String unit = new SequenceBuilder(1).random(LENGTH).build();
        PackedQuery query =
                PackedQuery.of(new SequenceBuilder(2).mutated(unit, planted).build());
        MaskedPattern pattern = new MaskedPattern();
        pattern.setRead(query, k);
        try (Index index = indexOf(unit, unit)) {
            Kangaroo kangaroo = new Kangaroo(index);
            kangaroo.follow(pattern);
            for (long position : new long[] {0, LENGTH + 1}) {
                int mismatches = kangaroo.countMismatches(position, k);
                assertEquals(Math.min(planted, k + 1), Math.min(mismatches, k + 1));
                // The first locus has no earlier one to jump by, so it is compared directly.
                assertEquals(position > 0, kangaroo.jumps() > 0);
                assertTrue(kangaroo.jumps() <= k + 1, kangaroo.jumps() + " jumps");
            }
            // The first copy stands in for the query at the second.
            assertTrue(
                    kangaroo.rangeMinima() > 0 && kangaroo.rangeMinima() <= k + 1, kangaroo.rangeMinima() + " minima");
        }
    }

    /**
     * Each copy is compared with the help of the best so far, and some loci run past the end of a contig or of the
     * text.
     */
    @Property(tries = 60, seed = "1")
    void findsTheMismatchesThatComparingEachBaseDoes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String unit = new SequenceBuilder(seed).random(1 + random.nextInt(3000)).build();
        String[] copies = new String[6];
        Arrays.setAll(
                copies,
                copy -> new SequenceBuilder(seed + copy)
                        .mutated(unit, Math.min(random.nextInt(5), unit.length()))
                        .build());
        copies[3] = copies[3].substring(0, unit.length() / 2) + "N" + copies[3].substring(unit.length() / 2 + 1);
        String read = new SequenceBuilder(seed - 1)
                .mutated(unit, Math.min(random.nextInt(4), unit.length()))
                .build();
        String text = String.join("$", copies);
        MaskedPattern pattern = new MaskedPattern();
        pattern.setRead(PackedQuery.of(read), read.length());
        try (Index index = indexOf(copies)) {
            Kangaroo kangaroo = new Kangaroo(index);
            kangaroo.follow(pattern);
            for (int place = 0; place < 30; place++) {
                int origin = place % 3 > 0
                        ? random.nextInt(copies.length) * (unit.length() + 1)
                        : random.nextInt(-read.length(), text.length());
                List<Integer> expected = IntStream.range(0, read.length())
                        .filter(i -> origin + i < 0
                                || origin + i >= text.length()
                                || text.charAt(origin + i) != read.charAt(i))
                        .boxed()
                        .toList();
                assertEquals(expected.size(), kangaroo.countMismatches(origin, read.length()));
                assertEquals(expected, offsetsOf(kangaroo.mismatches()));
            }
        }
    }

    private static List<Integer> offsetsOf(Mismatches found) {
        return IntStream.range(0, 32 * found.size())
                .filter(base -> (found.marks(base / 32) << (2 * (base % 32) + 1)) < 0)
                .mapToObj(base -> 32 * found.word(base / 32) + base % 32)
                .toList();
    }

    private static Index indexOf(String... contigs) {
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("g");
            for (int i = 0; i < contigs.length; i++) {
                builder.append(contigs[i].getBytes(StandardCharsets.US_ASCII), 0, contigs[i].length());
                builder.endContig("c" + i);
            }
            try (PackedText text = builder.build()) {
                return IndexBuilder.inMemory(
                        new Workspace(1, Long.MAX_VALUE, Path.of("."), Progress.NONE), text, "test");
            }
        }
    }
}
