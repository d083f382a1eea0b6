package dev.tammar.compare.internal.genome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RangesTest {
    @Property(tries = 200, seed = "1")
    void holdsThePositionsThatABitSetDoes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Ranges ranges = new Ranges();
        BitSet expected = new BitSet();
        for (int step = 0; step < 20; step++) {
            int start = random.nextInt(200);
            int end = start + random.nextInt(1, 30);
            BitSet missing = new BitSet();
            missing.set(start, end);
            missing.andNot(expected);
            assertEquals(runsOf(missing), ranges.missingFrom(start, end));

            ranges.add(start, end);
            expected.set(start, end);
            assertEquals(runsOf(expected), ranges.list());
        }
    }

    private static List<Ranges.Range> runsOf(BitSet bits) {
        return bits.stream()
                .filter(bit -> bit == 0 || !bits.get(bit - 1))
                .mapToObj(start -> new Ranges.Range(start, bits.nextClearBit(start)))
                .toList();
    }
}
