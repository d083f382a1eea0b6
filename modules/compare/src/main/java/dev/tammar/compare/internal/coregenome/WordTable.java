package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * A hash table from a word to each site and base that it was seen with. A small filter before it answers for most words
 * that it does not hold. Words are added and sought in batches, so that their cache misses overlap.
 */
final class WordTable implements AutoCloseable {
    /** The two values of a slot and its bits of the filter, and half as much again while the table grows. */
    static final int BYTES_PER_SLOT = 27;

    /** The filter has 16 bits a slot. */
    private static final int FILTER_BITS = 4;

    private static final int BATCH = 128;

    private final long mostSlots;
    private int slotBits;

    /** In each slot a word's hash, or 0, and then the site above the two bits of its base. */
    private LongArray slots;

    private BitArray filter;
    private long size;

    /** The hashes and calls that wait to be put in their slots. */
    private final long[] hashes = new long[BATCH];

    private final long[] calls = new long[BATCH];
    private int waiting;

    /** Java has no prefetch instruction, so what is loaded early is summed here, or the loads would be optimised away. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    /** Takes a site and a base that a word was seen with. */
    interface Sink {
        void accept(int site, int base);
    }

    /** It starts with room for {@code likelyWords}. */
    WordTable(long likelyWords, long mostSlots) {
        this.mostSlots = mostSlots;
        slotBits = Long.numberOfTrailingZeros(
                Long.highestOneBit(Math.max(4 * BATCH, Math.min(4 * likelyWords, mostSlots))));
        slots = LongArray.allocate(2L << slotBits);
        filter = new BitArray(1L << (slotBits + FILTER_BITS));
    }

    /** Returns false if the table is full. Call {@link #flush} after the last word. */
    boolean add(long word, int site, int base) {
        hashes[waiting] = hash(word);
        calls[waiting++] = ((long) site << 2) | base;
        return waiting < BATCH || flush();
    }

    /** Returns false if the table is full. */
    boolean flush() {
        if (2 * size >= 1L << slotBits) {
            if (2L << slotBits > mostSlots) {
                return false;
            }
            grow();
        }
        prefetch(hashes, waiting);
        for (int i = 0; i < waiting; i++) {
            put(hashes[i], calls[i]);
        }
        waiting = 0;
        return true;
    }

    private void prefetch(long[] sought, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += slots.get(2 * (sought[i] >>> -slotBits));
        }
        prefetched = sum;
    }

    private void put(long hash, long call) {
        long slot = hash >>> -slotBits;
        for (; slots.get(2 * slot) != 0; slot = next(slot)) {
            if (slots.get(2 * slot) == hash && slots.get(2 * slot + 1) == call) {
                return;
            }
        }
        slots.set(2 * slot, hash);
        slots.set(2 * slot + 1, call);
        filter.set(hash >>> -(slotBits + FILTER_BITS));
        size++;
    }

    private void grow() {
        try (LongArray old = slots) {
            slots = LongArray.allocate(2L << ++slotBits);
            filter.close();
            filter = new BitArray(1L << (slotBits + FILTER_BITS));
            size = 0;
            for (long i = 0; i < old.length(); i += 2) {
                if (old.get(i) != 0) {
                    put(old.get(i), old.get(i + 1));
                }
            }
        }
    }

    /** Reports the calls of the first {@code count} words, and overwrites those. Any number of threads may ask. */
    void forEachCall(long[] words, int count, Sink sink) {
        int passed = 0;
        for (int i = 0; i < count; i++) {
            long hash = hash(words[i]);
            long bit = hash >>> -(slotBits + FILTER_BITS);
            words[passed] = hash;
            passed += (int) (filter.word(bit >>> 6) >>> bit) & 1;
        }
        prefetch(words, passed);
        for (int i = 0; i < passed; i++) {
            report(words[i], sink);
        }
    }

    private void report(long hash, Sink sink) {
        for (long slot = hash >>> -slotBits; slots.get(2 * slot) != 0; slot = next(slot)) {
            if (slots.get(2 * slot) == hash) {
                long call = slots.get(2 * slot + 1);
                sink.accept((int) (call >>> 2), (int) (call & 3));
            }
        }
    }

    private long next(long slot) {
        return (slot + 1) & ((1L << slotBits) - 1);
    }

    /** The factor is odd, so no two words have one hash, and none has 0. */
    private static long hash(long word) {
        return (word + 1) * 0x9E37_79B9_7F4A_7C15L;
    }

    @Override
    public void close() {
        slots.close();
        filter.close();
    }
}
