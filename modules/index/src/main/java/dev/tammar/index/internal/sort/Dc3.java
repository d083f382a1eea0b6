package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;

/**
 * Sorts the suffixes of an integer string with DC3.
 *
 * <p>Idea: rank the suffixes at positions not divisible by three, recursing when their leading triples tie. Those ranks
 * sort the remaining third and let a merge compare any two suffixes in constant time.
 *
 * <p>Cost: O(n) time and scratch, since each level is two thirds the size of the one before.
 *
 * <p>Source: Kärkkäinen, Sanders and Burkhardt, "Linear work suffix array construction", J. ACM 53(6), 2006.
 */
final class Dc3 {
    /** The symbols must be followed by so many zeros. */
    static final int PADDING = 3;

    /** The symbols, the result, two arrays at every level, and one array of counts. */
    static final int PEAK_BYTES_PER_SYMBOL = 28;

    private final IntArray symbols;
    private final long length;
    private final long largestSymbol;

    /** The number of positions that are 0 modulo 3, and, with one past the end if need be, of those that are 1. */
    private final long third;

    private final long sampleSize;

    private Dc3(IntArray symbols, long length, long largestSymbol) {
        this.symbols = symbols;
        this.length = length;
        this.largestSymbol = largestSymbol;
        third = (length + 2) / 3;
        sampleSize = third + length / 3;
    }

    /** Fills {@code sorted} with the suffix array of {@code length} symbols from 1 to {@code largestSymbol}. */
    static void sort(IntArray symbols, long length, long largestSymbol, IntArray sorted) {
        if (length == 1) {
            sorted.set(0, 0);
        } else if (length > 1) {
            new Dc3(symbols, length, largestSymbol).sortInto(sorted);
        }
    }

    private void sortInto(IntArray sorted) {
        try (IntArray ranks = IntArray.allocate(sampleSize + PADDING);
                IntArray sample = IntArray.allocate(sampleSize)) {
            sortTriples(ranks, sample);
            long names = nameTriples(sample, ranks);
            if (names < sampleSize) {
                sort(ranks, sampleSize, names, sample);
                for (long rank = 0; rank < sampleSize; rank++) {
                    ranks.set(sample.get(rank), rank + 1);
                    sample.set(rank, positionOf(sample.get(rank)));
                }
            }
            try (IntArray rest = IntArray.allocate(third)) {
                sortRest(sample, sorted, rest);
                merge(sample, rest, ranks, sorted);
            }
        }
    }

    /** The reduced string lists the positions that are 1 modulo 3, then those that are 2. */
    private long positionOf(long slot) {
        return slot < third ? 3 * slot + 1 : 3 * (slot - third) + 2;
    }

    private long slotOf(long position) {
        long triple = position / 3;
        return triple + third * (position - 3 * triple - 1);
    }

    private void sortTriples(IntArray scratch, IntArray sample) {
        for (long slot = 0; slot < sampleSize; slot++) {
            scratch.set(slot, positionOf(slot));
        }
        sortBySymbol(scratch, sample, sampleSize, 2);
        sortBySymbol(sample, scratch, sampleSize, 1);
        sortBySymbol(scratch, sample, sampleSize, 0);
    }

    /** A stable counting sort of positions by the symbol {@code offset} after each. */
    private void sortBySymbol(IntArray source, IntArray target, long count, int offset) {
        try (IntArray next = IntArray.allocate(largestSymbol + 2)) {
            for (long i = 0; i < count; i++) {
                long above = symbols.get(source.get(i) + offset) + 1;
                next.set(above, next.get(above) + 1);
            }
            for (long symbol = 1; symbol <= largestSymbol; symbol++) {
                next.set(symbol, next.get(symbol) + next.get(symbol - 1));
            }
            for (long i = 0; i < count; i++) {
                long position = source.get(i);
                long symbol = symbols.get(position + offset);
                long place = next.get(symbol);
                target.set(place, position);
                next.set(symbol, place + 1);
            }
        }
    }

    /** Writes the reduced string, and returns the number of different triples. */
    private long nameTriples(IntArray sample, IntArray names) {
        long name = 0;
        for (long rank = 0; rank < sampleSize; rank++) {
            long position = sample.get(rank);
            if (rank == 0 || !sameTriple(position, sample.get(rank - 1))) {
                name++;
            }
            names.set(slotOf(position), name);
        }
        return name;
    }

    private boolean sameTriple(long first, long second) {
        return symbols.get(first) == symbols.get(second)
                && symbols.get(first + 1) == symbols.get(second + 1)
                && symbols.get(first + 2) == symbols.get(second + 2);
    }

    /** An unsampled suffix is one symbol before a sampled one, so one stable pass sorts them. */
    private void sortRest(IntArray sample, IntArray scratch, IntArray rest) {
        long count = 0;
        for (long rank = 0; rank < sampleSize; rank++) {
            if (sample.get(rank) % 3 == 1) {
                scratch.set(count++, sample.get(rank) - 1);
            }
        }
        sortBySymbol(scratch, rest, third, 0);
    }

    private void merge(IntArray sample, IntArray rest, IntArray ranks, IntArray sorted) {
        long nextSampled = sample.get(0) == length ? 1 : 0;
        long nextRest = 0;
        for (long rank = 0; rank < length; rank++) {
            boolean takeSampled = nextRest == third
                    || (nextSampled < sampleSize && precedes(sample.get(nextSampled), rest.get(nextRest), ranks));
            sorted.set(rank, takeSampled ? sample.get(nextSampled++) : rest.get(nextRest++));
        }
    }

    private boolean precedes(long sampled, long unsampled, IntArray ranks) {
        long shift = sampled % 3;
        for (int offset = 0; offset < shift; offset++) {
            long difference = symbols.get(sampled + offset) - symbols.get(unsampled + offset);
            if (difference != 0) {
                return difference < 0;
            }
        }
        return rankAt(sampled + shift, ranks) < rankAt(unsampled + shift, ranks);
    }

    private long rankAt(long position, IntArray ranks) {
        return position < length ? ranks.get(slotOf(position)) : 0;
    }
}
