package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;

/**
 * Orders the tied sample suffixes by {@link Dc3} on their names.
 *
 * <p>Idea: read a period at a time, a sampled suffix is a string of names. A comparison never passes a unique name, so
 * the reduced string keeps only the tied names and the one after each run of them: under 1% of a typical genome.
 */
final class TieRecursion {
    private final RankedSample sample;
    private final DifferenceCover cover;
    private final IntArray ranks;
    private final IntArray order;

    TieRecursion(RankedSample sample, IntArray order) {
        this.sample = sample;
        this.cover = sample.cover();
        this.ranks = sample.ranks();
        this.order = order;
    }

    /** Gives every suffix its final rank, or does nothing and returns false if that takes more than {@code bytes}. */
    boolean runWithin(long bytes) {
        // The reduced string holds the kept names of one residue after those of another.
        long[] next = new long[cover.size() + 1];
        forEachKept((slot, _) -> next[slot + 1]++);
        for (int slot = 0; slot < cover.size(); slot++) {
            next[slot + 1] += next[slot];
        }
        long length = next[cover.size()];
        if (length == 0) {
            return true;
        }
        if (length * (Dc3.PEAK_BYTES_PER_SYMBOL + Integer.BYTES) + order.length() / 4 > bytes) {
            return false;
        }
        try (IntArray positions = IntArray.allocate(length);
                IntArray symbols = IntArray.allocate(length + Dc3.PADDING);
                IntArray sorted = IntArray.allocate(length)) {
            forEachKept((slot, position) -> positions.set(next[slot]++, position));
            Dc3.sort(symbols, length, writeDenseNames(positions, symbols), sorted);
            assignRanks(positions, sorted);
        }
        return true;
    }

    private interface Visitor {
        void visit(int slot, long position);
    }

    private void forEachKept(Visitor visitor) {
        long[] periodBefore = new long[cover.size()];
        for (long cycle = 0; cycle * cover.size() < ranks.length(); cycle++) {
            visitCycle(cycle, periodBefore, visitor);
        }
    }

    private void visitCycle(long cycle, long[] periodBefore, Visitor visitor) {
        for (int slot = 0; slot < periodBefore.length; slot++) {
            long marked = ranks.get(cycle * periodBefore.length + slot);
            if ((marked | periodBefore[slot]) >= SampleRanker.TIED) {
                visitor.visit(slot, cycle * cover.period() + cover.member(slot));
            }
            periodBefore[slot] = marked;
        }
    }

    /** Numbers the kept names from 1, by counting bits in a map of those in use, and returns the largest. */
    private long writeDenseNames(IntArray positions, IntArray symbols) {
        long words = order.length() / Long.SIZE + 1;
        try (LongArray used = LongArray.allocate(words);
                IntArray usedBefore = IntArray.allocate(words + 1)) {
            for (long i = 0; i < positions.length(); i++) {
                long name = nameAt(positions.get(i));
                used.set(name >>> 6, used.get(name >>> 6) | (1L << name));
            }
            for (long word = 0; word < words; word++) {
                usedBefore.set(word + 1, usedBefore.get(word) + Long.bitCount(used.get(word)));
            }
            for (long i = 0; i < positions.length(); i++) {
                long name = nameAt(positions.get(i));
                symbols.set(i, usedBefore.get(name >>> 6) + Long.bitCount(used.get(name >>> 6) << ~name));
            }
            return usedBefore.get(words);
        }
    }

    private long nameAt(long position) {
        return sample.rank(position) & ~SampleRanker.TIED;
    }

    /** The members of a group come out of the sort together, and take the ranks from its name on. */
    private void assignRanks(IntArray positions, IntArray sorted) {
        long rank = -1;
        for (long i = 0; i < sorted.length(); i++) {
            long position = positions.get(sorted.get(i));
            long marked = sample.rank(position);
            if (marked >= SampleRanker.TIED) {
                rank = Math.max(rank + 1, marked - SampleRanker.TIED);
                ranks.set(cover.sampleIndex(position), rank | SampleRanker.TIED);
                order.set(rank, position);
            }
        }
    }
}
