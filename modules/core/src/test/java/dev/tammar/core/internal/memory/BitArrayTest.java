package dev.tammar.core.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitArrayTest {
    @ParameterizedTest(name = "{0} bits")
    @ValueSource(ints = {1, 63, 64, 65, 128, 500})
    void behavesLikeABitSet(int length) {
        SplittableRandom random = new SplittableRandom(length);
        BitSet expected = new BitSet();
        try (BitArray bits = new BitArray(0)) {
            bits.ensureLength(length);
            for (int step = 0; step < 200; step++) {
                int from = random.nextInt(length + 1);
                int to = random.nextInt(from, length + 1);
                assertEquals(expected.get(from, to).cardinality(), bits.count(from, to));
                expected.set(from, to, step % 2 == 0);
                if (step % 2 == 0) {
                    bits.set(from, to);
                } else {
                    bits.clear(from, to);
                }
                BitSet runs = new BitSet();
                bits.forEachRun((start, end) -> runs.set((int) start, (int) end));
                assertEquals(expected, runs);
            }
        }
    }
}
