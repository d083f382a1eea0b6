package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.work.Parallel;

/**
 * Sorts the suffixes of an integer string with DC3.
 *
 * <p>Idea: rank the suffixes at positions not divisible by three, recursing when their leading triples tie. Those ranks
 * sort the remaining third and let a merge compare any two suffixes in constant time.
 *
 * <p>Cost: O(n) time and scratch, since each level is two thirds the size of the one before. It runs on all threads.
 *
 * <p>Source: Kärkkäinen, Sanders and Burkhardt, "Linear work suffix array construction", J. ACM 53(6), 2006.
 */
final class Dc3 {
    /** The number of zeros that must follow the symbols in the input array. */
    static final int PADDING = 3;

    /**
     * The peak memory for each symbol: the input, the result, two arrays at every level of the recursion, and one
     * {@link SymbolSort}.
     */
    static final int PEAK_BYTES_PER_SYMBOL = 25;

    /** The number of elements in one parallel task. */
    private static final int STEP = 1 << 16;

    private final IntArray symbols;
    private final long length;
    private final long largestSymbol;
    private final int threads;

    /** The number of positions that are 0 modulo 3. As many are 1 modulo 3, counting a dummy past the end if needed. */
    private final long third;

    private final long sampleSize;

    private Dc3(IntArray symbols, long length, long largestSymbol, int threads) {
        this.threads = threads;
        this.symbols = symbols;
        this.length = length;
        this.largestSymbol = largestSymbol;
        third = (length + 2) / 3;
        sampleSize = third + length / 3;
    }

    /** Fills {@code sorted} with the suffix array of {@code length} symbols from 1 to {@code largestSymbol}. */
    static void sort(IntArray symbols, long length, long largestSymbol, IntArray sorted, int threads) {
        if (length == 1) {
            sorted.set(0, 0);
        } else if (length > 1) {
            new Dc3(symbols, length, largestSymbol, threads).sortInto(sorted);
        }
    }

    private void sortInto(IntArray sorted) {
        try (IntArray ranks = IntArray.allocate(sampleSize + PADDING);
                IntArray sample = IntArray.allocate(sampleSize)) {
            sortTriples(sample);
            long names = nameTriples(sample, sorted, ranks);
            if (names < sampleSize) {
                sort(ranks, sampleSize, names, sample, threads);
                Parallel.forRanges(threads, sampleSize, STEP, (from, to) -> takeRanks(from, to, sample, ranks));
            }
            try (IntArray rest = IntArray.allocate(third)) {
                sortRest(sample, rest);
                merge(sample, rest, ranks, sorted);
            }
        }
    }

    /**
     * Converts an index of the reduced string to a position. That string lists the positions that are 1 modulo 3, then
     * those that are 2.
     */
    private long positionOf(long slot) {
        return slot < third ? 3 * slot + 1 : 3 * (slot - third) + 2;
    }

    private long slotOf(long position) {
        long triple = position / 3;
        return triple + third * (position - 3 * triple - 1);
    }

    private void sortTriples(IntArray sample) {
        for (long slot = 0; slot < sampleSize; slot++) {
            sample.set(slot, positionOf(slot));
        }
        try (SymbolSort sort = new SymbolSort(symbols, largestSymbol, sample, sampleSize, threads)) {
            for (int offset = 2; offset >= 0; offset--) {
                sort.bySymbolAt(offset);
            }
        }
    }

    /**
     * Numbers the distinct triples in sorted order, writes those numbers to {@code names} as the reduced string, and
     * returns how many there are.
     */
    private long nameTriples(IntArray sample, IntArray namesInStep, IntArray names) {
        long[] before = new long[(int) Math.ceilDiv(sampleSize, STEP) + 1];
        Parallel.forRanges(threads, sampleSize, STEP, (from, to) -> {
            long name = 0;
            for (long rank = from; rank < to; rank++) {
                name += rank > 0 && sameTriple(sample.get(rank), sample.get(rank - 1)) ? 0 : 1;
                namesInStep.set(rank, name);
            }
            before[(int) (from / STEP) + 1] = name;
        });
        for (int step = 1; step < before.length; step++) {
            before[step] += before[step - 1];
        }
        Parallel.forRanges(threads, sampleSize, STEP, (from, to) -> {
            for (long rank = from; rank < to; rank++) {
                names.set(slotOf(sample.get(rank)), before[(int) (from / STEP)] + namesInStep.get(rank));
            }
        });
        return before[before.length - 1];
    }

    private boolean sameTriple(long first, long second) {
        return symbols.get(first) == symbols.get(second)
                && symbols.get(first + 1) == symbols.get(second + 1)
                && symbols.get(first + 2) == symbols.get(second + 2);
    }

    /**
     * Inverts part of the reduced string's suffix array into {@code ranks}, and converts its entries in {@code sample}
     * to positions.
     */
    private void takeRanks(long from, long to, IntArray sample, IntArray ranks) {
        for (long rank = from; rank < to; rank++) {
            long slot = sample.get(rank);
            ranks.set(slot, rank + 1);
            sample.set(rank, positionOf(slot));
        }
    }

    /**
     * Sorts the unsampled suffixes into {@code rest}. Each is one symbol followed by a sampled suffix, so one stable
     * sort suffices.
     */
    private void sortRest(IntArray sample, IntArray rest) {
        for (long rank = 0, count = 0; count < third; rank++) {
            long position = sample.get(rank);
            rest.set(count, position - 1);
            count += (position % 3) & 1;
        }
        try (SymbolSort sort = new SymbolSort(symbols, largestSymbol, rest, third, threads)) {
            sort.bySymbolAt(0);
        }
    }

    private void merge(IntArray sample, IntArray rest, IntArray ranks, IntArray sorted) {
        long pastEnd = sample.get(0) == length ? 1 : 0;
        Parallel.forRanges(threads, length, STEP, (from, to) -> {
            long nextRest = unsampledAmong(from + pastEnd, pastEnd, sample, rest, ranks);
            long nextSampled = from + pastEnd - nextRest;
            for (long rank = from; rank < to; rank++) {
                boolean takeSampled = nextRest == third
                        || (nextSampled < sampleSize && precedes(sample.get(nextSampled), rest.get(nextRest), ranks));
                sorted.set(rank, takeSampled ? sample.get(nextSampled++) : rest.get(nextRest++));
            }
        });
    }

    /**
     * Returns how many of the {@code count} smallest suffixes are unsampled, so that a thread can start merging there.
     * The smallest {@code known} are sampled.
     */
    private long unsampledAmong(long count, long known, IntArray sample, IntArray rest, IntArray ranks) {
        long low = Math.max(0, count - sampleSize);
        long high = Math.min(count - known, third);
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (precedes(sample.get(count - middle - 1), rest.get(middle), ranks)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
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
