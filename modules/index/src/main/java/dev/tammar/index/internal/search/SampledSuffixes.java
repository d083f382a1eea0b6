package dev.tammar.index.internal.search;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.index.internal.bwt.Bwt;
import dev.tammar.index.internal.bwt.SuffixSample;
import java.util.Objects;

/**
 * The suffix array of a compact index, which stores only a sample of the positions.
 *
 * <p>Idea: the BWT leads from a suffix to the one that starts a base earlier, and so within 15 steps to a sampled
 * suffix. Each step is a cache miss, so a batch of suffixes takes its steps together.
 */
public record SampledSuffixes(Bwt bwt, SuffixSample sample) implements Suffixes {
    private static final double LOCATE_NANOS = 80;
    private static final int STEP_BITS = Integer.numberOfTrailingZeros(SuffixSample.SPACING);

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
    public double locateCost() {
        return LOCATE_NANOS;
    }

    @Override
    public void locate(long[] ranks, int count) {
        for (int from = 0; from < count; from += Long.SIZE) {
            long lanes = -1L >>> -Math.min(count - from, Long.SIZE);
            readSamples(ranks, from, walk(ranks, from, lanes));
        }
    }

    /**
     * Steps {@code ranks[from + i]} back to a stored suffix, for each bit i set in {@code lanes}. A rank that reaches a
     * sampled suffix is replaced by {@code sampleNumber * SPACING + steps}, and its bit is returned. A rank that
     * reaches a contig's start or the base after an N is replaced by its text position.
     */
    private long walk(long[] ranks, int from, long lanes) {
        long sampled = 0;
        for (int steps = 0; lanes != 0; steps++) {
            if (steps == SuffixSample.SPACING) {
                throw lost();
            }
            long ending = bwt.lanesMaybeKept(ranks, from, lanes);
            for (; ending != 0; ending &= ending - 1) {
                int lane = Long.numberOfTrailingZeros(ending);
                long number = bwt.sampleNumber(ranks[from + lane]);
                long run = number == Bwt.NONE ? bwt.runNumber(ranks[from + lane]) : Bwt.NONE;
                if (number != Bwt.NONE) {
                    ranks[from + lane] = number * SuffixSample.SPACING + steps;
                    sampled |= 1L << lane;
                    lanes ^= 1L << lane;
                } else if (run != Bwt.NONE) {
                    ranks[from + lane] = sample.runPositions().get(run) + steps;
                    lanes ^= 1L << lane;
                }
            }
            bwt.stepBack(ranks, from, lanes);
        }
        return sampled;
    }

    private void readSamples(long[] ranks, int from, long lanes) {
        long sum = 0;
        for (long left = lanes; left != 0; left &= left - 1) {
            sum += sample.firstWord(ranks[from + Long.numberOfTrailingZeros(left)] >>> STEP_BITS);
        }
        bwt.keepAlive(sum);
        for (; lanes != 0; lanes &= lanes - 1) {
            int i = from + Long.numberOfTrailingZeros(lanes);
            ranks[i] = sample.position(ranks[i] >>> STEP_BITS) + (ranks[i] & (SuffixSample.SPACING - 1));
        }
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
        return new IllegalStateException("stepping back from a suffix reached no sampled suffix");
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
