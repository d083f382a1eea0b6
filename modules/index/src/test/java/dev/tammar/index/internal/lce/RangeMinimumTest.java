package dev.tammar.index.internal.lce;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.memory.IntArray;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RangeMinimumTest {
    @Property(tries = 60, seed = "1")
    void findsTheLeftmostMinimumLikeAScan(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 1 + random.nextInt(1 << random.nextInt(16));
        long bound = 1L << (1 + random.nextInt(32));
        try (IntArray values = IntArray.allocate(length)) {
            for (int i = 0; i < length; i++) {
                values.set(i, random.nextLong(bound));
            }
            try (RangeMinimum minima = RangeMinimum.of(values, 2)) {
                for (int query = 0; query < 300; query++) {
                    int from = random.nextInt(length);
                    int to = from + 1 + random.nextInt(Math.min(length - from, 1 << random.nextInt(17)));
                    int least = from;
                    for (int i = from; i < to; i++) {
                        least = values.get(i) < values.get(least) ? i : least;
                    }
                    assertEquals(least, minima.leftmostMinimum(from, to));
                }
            }
        }
    }
}
