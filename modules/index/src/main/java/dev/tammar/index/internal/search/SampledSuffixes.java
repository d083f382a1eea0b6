package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.index.internal.bwt.Bwt;
import dev.tammar.index.internal.bwt.SuffixSample;
import java.util.Objects;

/**
 * The suffix array of a compact index.
 *
 * <p>Idea: the transform leads from a suffix to the one a base longer, and within 15 steps to one whose position is
 * kept. Each step is a cache miss, so a batch takes its steps together.
 */
public record SampledSuffixes(Bwt bwt, SuffixSample sample) implements Suffixes {
    @Override
    public long length() {
        return bwt.length();
    }

    @Override
    public long get(long rank) {
        long at = Objects.checkIndex(rank, length());
        for (int steps = 0; steps < SuffixSample.SPACING; steps++) {
            long position = keptPosition(at);
            if (position != Bwt.NONE) {
                return position + steps;
            }
            at = bwt.previous(at);
        }
        throw lost();
    }

    @Override
    public void locate(long[] ranks, int count) {
        for (int from = 0; from < count; from += Long.SIZE) {
            long walking = -1L >>> -Math.min(count - from, Long.SIZE);
            for (int steps = 0; walking != 0; steps++) {
                if (steps == SuffixSample.SPACING) {
                    throw lost();
                }
                bwt.prefetch(ranks, from, walking);
                walking = step(ranks, from, walking, steps);
            }
        }
    }

    /** Each bit stands for a rank, from an index on. Returns those of the ranks that are not yet positions. */
    private long step(long[] ranks, int from, long walking, int steps) {
        long still = walking;
        for (long left = walking; left != 0; left &= left - 1) {
            int i = from + Long.numberOfTrailingZeros(left);
            long position = keptPosition(ranks[i]);
            if (position == Bwt.NONE) {
                ranks[i] = bwt.previous(ranks[i]);
            } else {
                ranks[i] = position + steps;
                still ^= Long.lowestOneBit(left);
            }
        }
        return still;
    }

    private long keptPosition(long rank) {
        long number = bwt.sampleNumber(rank);
        if (number != Bwt.NONE) {
            return sample.position(number);
        }
        long run = bwt.runNumber(rank);
        return run == Bwt.NONE ? Bwt.NONE : sample.runPositions().get(run);
    }

    private static IllegalStateException lost() {
        return new IllegalStateException("a suffix leads to no sampled one");
    }

    @Override
    public IntArray toArray() {
        IntArray positions = IntArray.allocate(length());
        SuffixCursor cursor = cursor(0, length());
        for (long rank = 0; rank < length(); rank++) {
            positions.set(rank, cursor.next());
        }
        return positions;
    }
}
