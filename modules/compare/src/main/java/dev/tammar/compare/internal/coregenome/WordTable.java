package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * A hash table from a word to each site and base that it was seen with. A small filter before it answers for most words
 * that it does not hold, so that a scan of a genome seldom leaves the cache.
 */
final class WordTable implements AutoCloseable {
    /** The two values of a slot and its bits of the filter, and half as much again while the table grows. */
    static final int BYTES_PER_SLOT = 27;

    /** The filter has 16 bits a slot. */
    private static final int FILTER_BITS = 4;

    private static final int FIRST_SLOT_BITS = 10;

    private final long mostSlots;
    private int slotBits = FIRST_SLOT_BITS;

    /** In each slot a word's hash, or 0, and then the site above the two bits of its base. */
    private LongArray slots = LongArray.allocate(2L << slotBits);

    private BitArray filter = new BitArray(1L << (slotBits + FILTER_BITS));
    private long size;

    /** Takes a site and a base that a word was seen with. */
    interface Sink {
        void accept(int site, int base);
    }

    WordTable(long mostSlots) {
        this.mostSlots = mostSlots;
    }

    /** Returns false, and adds nothing, if the table is full. */
    boolean add(long word, int site, int base) {
        if (2 * size >= 1L << slotBits) {
            if (2L << slotBits > mostSlots) {
                return false;
            }
            grow();
        }
        put(hash(word), ((long) site << 2) | base);
        return true;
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

    boolean mayHold(long word) {
        return filter.get(hash(word) >>> -(slotBits + FILTER_BITS));
    }

    /** Any number of threads may ask, once all words are added. */
    void forEachCall(long word, Sink sink) {
        long hash = hash(word);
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
