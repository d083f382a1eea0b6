package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.work.Parallel;
import java.util.Arrays;

/**
 * Sorts positions of an integer string by the symbol at a given offset from each. The sort is stable and parallel.
 *
 * <p>Idea: fetch each symbol once, then radix sort the pairs. Every chunk has its own counts, so threads share no
 * cursor.
 */
final class SymbolSort implements AutoCloseable {
    private static final int MOST_DIGIT_BITS = 11;
    private static final int LEAST_CHUNK = 1 << 16;

    private final IntArray symbols;
    private final IntArray positions;
    private final long count;
    private final int threads;
    private final int symbolBits;
    private final int digitBits;
    private final long chunkLength;

    /** For each chunk and digit, first the number of entries, and then the index at which the next one is written. */
    private final long[][] next;

    private LongArray entries;
    private LongArray spare;

    /** Prepares to sort the first {@code count} elements of {@code positions} in place. */
    SymbolSort(IntArray symbols, long largestSymbol, IntArray positions, long count, int threads) {
        this.symbols = symbols;
        this.positions = positions;
        this.count = count;
        this.threads = threads;
        symbolBits = Long.SIZE - Long.numberOfLeadingZeros(largestSymbol);
        digitBits = Math.ceilDiv(symbolBits, Math.ceilDiv(symbolBits, MOST_DIGIT_BITS));
        chunkLength = Math.max(LEAST_CHUNK, Math.ceilDiv(count, threads));
        next = new long[(int) Math.ceilDiv(count, chunkLength)][1 << digitBits];
        entries = LongArray.allocate(count);
        spare = LongArray.allocate(count);
    }

    void bySymbolAt(int offset) {
        Parallel.forRanges(threads, count, chunkLength, (from, to) -> fetch(from, to, offset));
        for (int bit = 0; bit < symbolBits; bit += digitBits) {
            byDigit(Integer.SIZE + bit);
        }
        Parallel.forRanges(threads, count, chunkLength, this::store);
    }

    private void fetch(long from, long to, int offset) {
        for (long i = from; i < to; i++) {
            long position = positions.get(i);
            entries.set(i, Entries.of(symbols.get(position + offset), position));
        }
    }

    private void store(long from, long to) {
        for (long i = from; i < to; i++) {
            positions.set(i, entries.get(i));
        }
    }

    private void byDigit(int shift) {
        Parallel.forRanges(threads, count, chunkLength, (from, to) -> countDigits(from, to, shift));
        long start = 0;
        for (int digit = 0; digit < 1 << digitBits; digit++) {
            for (long[] chunk : next) {
                long size = chunk[digit];
                chunk[digit] = start;
                start += size;
            }
        }
        Parallel.forRanges(threads, count, chunkLength, (from, to) -> distribute(from, to, shift));
        LongArray sorted = spare;
        spare = entries;
        entries = sorted;
    }

    private void countDigits(long from, long to, int shift) {
        long[] counts = next[(int) (from / chunkLength)];
        Arrays.fill(counts, 0);
        for (long i = from; i < to; i++) {
            counts[(int) (entries.get(i) >>> shift) & (counts.length - 1)]++;
        }
    }

    private void distribute(long from, long to, int shift) {
        long[] places = next[(int) (from / chunkLength)];
        for (long i = from; i < to; i++) {
            long entry = entries.get(i);
            spare.set(places[(int) (entry >>> shift) & (places.length - 1)]++, entry);
        }
    }

    @Override
    public void close() {
        entries.close();
        spare.close();
    }
}
