package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.IntArray;
import java.util.List;

/** How many genomes have a base at each position of the reference. It takes 4 bytes a position. */
final class Depth implements AutoCloseable {
    static final int BYTES_PER_POSITION = Integer.BYTES;

    /** How the number changes at each position, modulo 2^32. */
    private final IntArray steps;

    private final BitArray mask;

    /** Masked positions count as in no genome. The mask stays the caller's. */
    Depth(List<Variation> genomes, BitArray mask) {
        this.mask = mask;
        steps = IntArray.allocate(mask.length() + 1);
        for (Variation genome : genomes) {
            genome.covered().forEach((start, end) -> {
                steps.set(start, steps.get(start) + 1);
                steps.set(end, steps.get(end) - 1);
            });
        }
    }

    /** The positions that at least so many genomes have. The caller closes them. */
    BitArray atLeast(int genomes) {
        BitArray bits = new BitArray(mask.length());
        int depth = 0;
        long start = 0;
        for (long position = 0; position < steps.length(); position++) {
            int step = (int) steps.get(position);
            if (step != 0) {
                bits.set(depth >= Math.max(1, genomes) ? start : position, position);
                depth += step;
                start = position;
            }
        }
        mask.forEachRun(bits::clear);
        return bits;
    }

    @Override
    public void close() {
        steps.close();
    }
}
