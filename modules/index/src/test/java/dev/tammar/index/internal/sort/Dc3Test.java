package dev.tammar.index.internal.sort;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.tammar.core.internal.memory.IntArray;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class Dc3Test {
    @Property(tries = 200, seed = "1")
    void sortsIntegerSuffixesAsComparingThemDoes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int largest = random.nextBoolean() ? random.nextInt(1, 4) : 100_000;
        int[] unit = random.ints(random.nextInt(1, 200), 1, largest + 1).toArray();
        int[] text = IntStream.range(0, random.nextInt(1, 200))
                .map(at -> unit[at % unit.length])
                .toArray();
        int[] expected = IntStream.range(0, text.length)
                .boxed()
                .sorted((a, b) -> Arrays.compare(text, a, text.length, text, b, text.length))
                .mapToInt(Integer::intValue)
                .toArray();

        try (IntArray symbols = IntArray.allocate((long) text.length + Dc3.PADDING);
                IntArray sorted = IntArray.allocate(text.length)) {
            symbols.copyFrom(0, text, text.length);
            Dc3.sort(symbols, text.length, largest, sorted, 1);
            int[] found = new int[text.length];
            sorted.copyTo(0, found, found.length);
            assertArrayEquals(expected, found);
        }
    }
}
