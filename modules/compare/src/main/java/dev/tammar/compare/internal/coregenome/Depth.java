package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.IntArray;
import java.util.List;

/** Counts the genomes that cover each position of the reference. It takes 4 bytes a position. */
final class Depth implements AutoCloseable {
    static final int BYTES_PER_POSITION = Integer.BYTES;

    /** The change in the number of covering genomes at each position, modulo 2^32. */
    private final IntArray steps;

    private final BitArray mask;

    /**
     * Counts the coverage of {@code genomes}. Positions in {@code mask} count as uncovered. The caller still owns the
     * mask.
     */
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

    /** Returns the unmasked positions that at least {@code genomes} genomes cover. The caller closes the result. */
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
