package dev.tammar.compare.internal.coregenome;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.internal.memory.BitArray;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SpansTest {
    private static final int LENGTH = 200;

    @Property(tries = 200, seed = "1")
    void intersectsAndComplementsAsBitSetsDo(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BitSet first = randomBits(random);
        BitSet second = randomBits(random);
        BitSet both = (BitSet) first.clone();
        both.and(second);
        BitSet gaps = (BitSet) first.clone();
        gaps.flip(0, LENGTH);
        int from = random.nextInt(LENGTH);
        int to = random.nextInt(from, LENGTH) + 1;

        try (Spans one = spans(first);
                Spans other = spans(second);
                Spans within = one.within(other)) {
            assertEquals(both, bits(within::forEach));
            assertEquals(both.cardinality(), one.countShared(other));
            assertEquals(gaps, bits(sink -> one.forEachGap(LENGTH, sink)));
            assertEquals(first.get(from, to).cardinality(), one.countIn(from, to));
        }
    }

    private static BitSet randomBits(SplittableRandom random) {
        BitSet bits = new BitSet();
        random.ints(random.nextInt(12), 0, LENGTH)
                .forEach(start -> bits.set(start, Math.min(LENGTH, start + 1 + start % 30)));
        return bits;
    }

    private static Spans spans(BitSet bits) {
        return new Spans(IntStream.rangeClosed(0, LENGTH)
                .filter(at -> bits.get(at) != (at > 0 && bits.get(at - 1)))
                .asLongStream()
                .toArray());
    }

    private static BitSet bits(Consumer<BitArray.RunSink> source) {
        BitSet bits = new BitSet();
        source.accept((start, end) -> bits.set((int) start, (int) end));
        return bits;
    }
}
