package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;

/**
 * Orders the sampled suffixes that tie in their first period + 1 bases, by running {@link Dc3} on a reduced string.
 *
 * <p>Idea: each sampled position has a name, the provisional rank of the bases that start there. Read one period at a
 * time, a sampled suffix is a string of names. A comparison stops at the first unique name, so the reduced string keeps
 * only the tied names and the one after each run of them. That is under 1% of a typical genome.
 */
final class TieRecursion {
    /** The number of periods, or of symbols, in one parallel task. */
    private static final int STEP = 1 << 14;

    private final RankedSample sample;
    private final DifferenceCover cover;
    private final IntArray ranks;
    private final IntArray order;
    private final int threads;

    TieRecursion(RankedSample sample, IntArray order, int threads) {
        this.threads = threads;
        this.sample = sample;
        this.cover = sample.cover();
        this.ranks = sample.ranks();
        this.order = order;
    }

    /**
     * Gives every sampled suffix its final rank. Does nothing and returns false if that needs more memory than
     * {@code bytes}.
     */
    boolean runWithin(long bytes) {
        // The reduced string lists the kept names of the first residue in text order, then those of the second, and so
        // on.
        long[][] next = new long[(int) Math.ceilDiv(cycles(), STEP)][cover.size()];
        forEachKept((step, slot, _) -> next[step][slot]++);
        long length = 0;
        for (int slot = 0; slot < cover.size(); slot++) {
            for (long[] ofStep : next) {
                long count = ofStep[slot];
                ofStep[slot] = length;
                length += count;
            }
        }
        if (length == 0) {
            return true;
        }
        if (length * (Dc3.PEAK_BYTES_PER_SYMBOL + Integer.BYTES) + order.length() / 4 > bytes) {
            return false;
        }
        try (IntArray positions = IntArray.allocate(length);
                IntArray symbols = IntArray.allocate(length + Dc3.PADDING);
                IntArray sorted = IntArray.allocate(length)) {
            forEachKept((step, slot, position) -> positions.set(next[step][slot]++, position));
            Dc3.sort(symbols, length, writeDenseNames(positions, symbols), sorted, threads);
            Parallel.forRanges(threads, length, STEP, (from, to) -> assignRanks(from, to, positions, symbols, sorted));
        }
        return true;
    }

    private long cycles() {
        return ranks.length() / cover.size();
    }

    private interface Visitor {
        void visit(int step, int slot, long position);
    }

    private void forEachKept(Visitor visitor) {
        Parallel.forRanges(threads, cycles(), STEP, (from, to) -> {
            for (long cycle = from; cycle < to; cycle++) {
                visitCycle(cycle, visitor);
            }
        });
    }

    private void visitCycle(long cycle, Visitor visitor) {
        long first = cycle * cover.size();
        long periodBefore = Math.max(first - cover.size(), 0);
        for (int slot = 0; slot < cover.size(); slot++) {
            if ((ranks.get(first + slot) | ranks.get(periodBefore + slot)) >= SampleRanker.TIED) {
                visitor.visit((int) (cycle / STEP), slot, cycle * cover.period() + cover.member(slot));
            }
        }
    }

    /**
     * Writes the reduced string to {@code symbols}, with the names in use renumbered 1, 2, 3 and so on. Returns the
     * largest.
     */
    private long writeDenseNames(IntArray positions, IntArray symbols) {
        long words = order.length() / Long.SIZE + 1;
        try (LongArray used = LongArray.allocate(words);
                IntArray usedBefore = IntArray.allocate(words + 1)) {
            Parallel.forRanges(threads, positions.length(), STEP, (from, to) -> {
                for (long i = from; i < to; i++) {
                    symbols.set(i, sample.rank(positions.get(i)) & ~SampleRanker.TIED);
                }
            });
            for (long i = 0; i < positions.length(); i++) {
                long name = symbols.get(i);
                used.set(name >>> 6, used.get(name >>> 6) | (1L << name));
            }
            for (long word = 0; word < words; word++) {
                usedBefore.set(word + 1, usedBefore.get(word) + Long.bitCount(used.get(word)));
            }
            Parallel.forRanges(threads, positions.length(), STEP, (from, to) -> {
                for (long i = from; i < to; i++) {
                    long name = symbols.get(i);
                    symbols.set(i, usedBefore.get(name >>> 6) + Long.bitCount(used.get(name >>> 6) << ~name));
                }
            });
            return usedBefore.get(words);
        }
    }

    /**
     * Stores the final ranks. A tied group's members are adjacent in {@code sorted}, and get consecutive ranks starting
     * at the group's name.
     */
    private void assignRanks(long from, long to, IntArray positions, IntArray symbols, IntArray sorted) {
        long ahead = from - groupStart(from, symbols, sorted);
        long rank = -1;
        for (long i = from; i < to; i++, ahead = 0) {
            long position = positions.get(sorted.get(i));
            long marked = sample.rank(position);
            if (marked >= SampleRanker.TIED) {
                rank = Math.max(rank + 1, marked - SampleRanker.TIED + ahead);
                ranks.set(cover.sampleIndex(position), rank | SampleRanker.TIED);
                order.set(rank, position);
            }
        }
    }

    private static long groupStart(long member, IntArray symbols, IntArray sorted) {
        long name = symbols.get(sorted.get(member));
        long low = 0;
        for (long high = member; low < high; ) {
            long middle = (low + high) >>> 1;
            if (symbols.get(sorted.get(middle)) < name) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
