package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.LongArray;

/**
 * A hash table from a 31-mer (a word) to each SNP site and allele at which it was seen. A small bit filter rejects most
 * absent k-mers. They are added and looked up in batches, so that cache misses overlap.
 */
final class WordTable implements AutoCloseable {
    /** The memory for each slot: its two longs and its filter bits, plus 50% while the table grows. */
    static final int BYTES_PER_SLOT = 27;

    /** The filter has 2^4 = 16 bits for each slot of the table. */
    private static final int FILTER_BITS = 4;

    private static final int BATCH = 128;

    private final long mostSlots;
    private int slotBits;

    /** Two longs for each slot: the k-mer's hash (0 if the slot is empty), and then {@code site << 2 | base}. */
    private LongArray slots;

    private BitArray filter;
    private long size;

    /** The hashes of the k-mers that are waiting to be inserted. {@code calls} has their sites and alleles. */
    private final long[] hashes = new long[BATCH];

    private final long[] calls = new long[BATCH];
    private int waiting;

    /** Stores the result of prefetching, so that the JIT compiler does not remove the loads. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    /** Receives a site, and the allele with which a k-mer was seen there. */
    interface Sink {
        void accept(int site, int base);
    }

    /** Creates a table sized for {@code likelyWords} k-mers, which may grow to {@code mostSlots} slots. */
    WordTable(long likelyWords, long mostSlots) {
        this.mostSlots = mostSlots;
        slotBits = Long.numberOfTrailingZeros(
                Long.highestOneBit(Math.max(4 * BATCH, Math.min(4 * likelyWords, mostSlots))));
        slots = LongArray.allocate(2L << slotBits);
        filter = new BitArray(1L << (slotBits + FILTER_BITS));
    }

    /**
     * Adds a k-mer with its site and allele. Returns false if the table is full. Call {@link #flush} after the last
     * one.
     */
    boolean add(long word, int site, int base) {
        hashes[waiting] = hash(word);
        calls[waiting++] = ((long) site << 2) | base;
        return waiting < BATCH || flush();
    }

    /** Inserts the waiting k-mers. Returns false if the table is full. */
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

    /**
     * Looks up the first {@code count} k-mers of {@code words}, overwriting them, and passes each stored site and
     * allele to {@code sink}. Several threads may call this at once.
     */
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

    /** Hashes a k-mer. The factor is odd, so the hashes of different k-mers differ, and none is 0. */
    private static long hash(long word) {
        return (word + 1) * 0x9E37_79B9_7F4A_7C15L;
    }

    @Override
    public void close() {
        slots.close();
        filter.close();
    }
}
