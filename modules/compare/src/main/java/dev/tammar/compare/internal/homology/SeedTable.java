package dev.tammar.compare.internal.homology;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.memory.OffHeapArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A hash table of spaced seeds of some target sequences. Any number of threads may share it.
 *
 * <p>Idea: a suffix array finds only unbroken words, and those long enough to be rare miss alignments of 80% identity.
 * Here each entry holds the 32 bases around its seed, so a chance hit is dismissed without reading the targets. A
 * filter with one bit for each hash value is small enough to stay in cache, and dismisses most seeds that have no entry.
 *
 * <p>Cost: two passes over the targets, and at most 20 bytes a seed, off the heap.
 */
public final class SeedTable implements AutoCloseable {
    /** The greatest total length of the targets. A seed's position and strand must fit in 32 bits. */
    public static final long MAX_POSITIONS = Integer.MAX_VALUE;

    private static final int BYTES_PER_SEED = 20;

    /** The filter uses this many more bits of the hash than the buckets do, and so has 32 bits for each bucket. */
    private static final int FILTER_EXTRA_BITS = 5;

    private static final int FEWEST_BUCKET_BITS = 14;

    /**
     * The most mismatches between the 32-base windows around a seed and its hit. One chance hit in a thousand passes.
     */
    private static final int MOST_MISMATCHES = 8;

    /** Receives each hit, with its positions in the genome and the targets encoded as in {@link SeedWindows#places}. */
    interface Hits {
        void accept(long genomePlace, long targetPlace, int mismatches);
    }

    private final SpacedSeed seed;
    private final long mask;
    private final int filterShift;

    /** A bit for each hash value, set for both strands of every seed so that a scan needs to hash only one strand. */
    private final LongArray filter;

    /**
     * The index of each bucket's first entry, followed by the number of entries. A bucket's entries are in target
     * order.
     */
    private final IntArray starts;

    private final LongArray windows;
    private final IntArray places;

    /**
     * Indexes the contigs of {@code targets}.
     *
     * @param steps maps a contig's number to the distance in bases between its seeds, or to 0 to leave the contig out
     */
    public SeedTable(PackedText targets, IntUnaryOperator steps, SpacedSeed seed) {
        this.seed = seed;
        mask = seed.mask();
        long seeds = mostSeeds(targets, steps);
        int bucketBits = Math.max(FEWEST_BUCKET_BITS, Long.SIZE - 1 - Long.numberOfLeadingZeros(seeds));
        filterShift = Long.SIZE - bucketBits - FILTER_EXTRA_BITS;
        filter = LongArray.allocate((1L << (bucketBits + FILTER_EXTRA_BITS)) / Long.SIZE);
        starts = IntArray.allocate((1L << bucketBits) + 2);
        // An empty last bucket starts past all entries, and may still be prefetched.
        windows = LongArray.allocate(seeds + 1);
        places = IntArray.allocate(seeds + 1);

        // A counting sort. Each bucket is counted at its index plus 2, so that after filling, starts[bucket] is its
        // start.
        forEachBatch(targets, steps, this::count);
        for (long bucket = 1; bucket < starts.length(); bucket++) {
            starts.set(bucket, starts.get(bucket) + starts.get(bucket - 1));
        }
        long[] entries = new long[SeedWindows.BATCH];
        forEachBatch(targets, steps, batch -> insert(batch, entries));
    }

    /** Returns the most seeds that a table of these contigs and steps holds. */
    public static long mostSeeds(PackedText targets, IntUnaryOperator steps) {
        return IntStream.range(0, targets.contigs().count())
                .filter(contig -> steps.applyAsInt(contig) > 0)
                .mapToLong(contig -> Math.ceilDiv(targets.contigs().length(contig), steps.applyAsInt(contig)))
                .sum();
    }

    /** Returns the most bytes that a table with this number of seeds takes. */
    public static long memoryFor(long seeds) {
        return BYTES_PER_SEED * seeds;
    }

    private void forEachBatch(PackedText targets, IntUnaryOperator steps, Consumer<SeedWindows> work) {
        SeedWindows batch = new SeedWindows(targets, seed);
        for (int contig = 0; contig < targets.contigs().count(); contig++) {
            int step = steps.applyAsInt(contig);
            long last = targets.contigs().end(contig) - seed.span();
            for (long position = targets.contigs().start(contig); step > 0 && position <= last; position += step) {
                batch.add(position);
                if (batch.size == SeedWindows.BATCH) {
                    work.accept(batch);
                    batch.size = 0;
                }
            }
        }
        work.accept(batch);
    }

    private long hash(long window) {
        return ((window & mask) * 0x9E37_79B9_7F4A_7C15L) >>> filterShift;
    }

    private long bucket(long window) {
        return hash(window) >>> FILTER_EXTRA_BITS;
    }

    private void count(SeedWindows batch) {
        for (int i = 0; i < batch.size; i++) {
            long counter = bucket(batch.windows[i]) + 2;
            starts.set(counter, starts.get(counter) + 1);
            admit(batch.windows[i]);
            admit(Bases.reverse(~batch.windows[i]));
        }
    }

    private void admit(long window) {
        long hash = hash(window);
        filter.set(hash >>> 6, filter.get(hash >>> 6) | (1L << hash));
    }

    private void insert(SeedWindows batch, long[] entries) {
        for (int i = 0; i < batch.size; i++) {
            long next = bucket(batch.windows[i]) + 1;
            entries[i] = starts.get(next);
            starts.set(next, entries[i] + 1);
        }
        for (int i = 0; i < batch.size; i++) {
            windows.set(entries[i], batch.windows[i]);
            places.set(entries[i], batch.places[i]);
        }
    }

    /**
     * Returns a bit for each of 32 windows in a row whose seed may have an entry. The first window is {@code first}, and
     * the later ones run on into {@code next}. Every base of every genome passes through here.
     */
    private int filter(long first, long next) {
        int passed = 0;
        for (int shift = 0; shift < Bases.PER_WORD; shift++) {
            long hash = hash(Bases.join(first, next, shift));
            passed |= ((int) (filter.get(hash >>> 6) >>> hash) & 1) << shift;
        }
        return passed;
    }

    /** Looks up every seed of a genome. One instance serves one thread. */
    final class Lookup {
        private final SeedWindows batch;

        // The range of the bucket of each seed in the batch.
        private final long[] firsts = new long[SeedWindows.BATCH];
        private final long[] ends = new long[SeedWindows.BATCH];

        /** Takes values that are read only to bring them into cache, as Java has no prefetch instruction. */
        private final long[] prefetched = new long[SeedWindows.BATCH];

        Lookup(PackedText genome) {
            batch = new SeedWindows(genome, seed);
        }

        SpacedSeed seed() {
            return seed;
        }

        /**
         * Passes the hits of the seeds in {@code [start, end)} to {@code hits} in genome order, at most {@code
         * mostHits} a seed.
         */
        void scan(long start, long end, int mostHits, Hits hits) {
            long last = end - seed.span();
            for (long from = start; from <= last; ) {
                for (batch.size = 0;
                        from <= last && batch.size <= SeedWindows.BATCH - Bases.PER_WORD;
                        from += Bases.PER_WORD) {
                    int passed = filter(batch.around(from), batch.around(from + Bases.PER_WORD));
                    for (; passed != 0 && from + Integer.numberOfTrailingZeros(passed) <= last; passed &= passed - 1) {
                        batch.add(from + Integer.numberOfTrailingZeros(passed));
                    }
                }
                readBuckets();
                compareWindows(mostHits, hits);
            }
        }

        private void readBuckets() {
            for (int i = 0; i < batch.size; i++) {
                long bucket = bucket(batch.windows[i]);
                firsts[i] = starts.get(bucket);
                ends[i] = starts.get(bucket + 1);
            }
            for (int i = 0; i < batch.size; i++) {
                prefetched[i] = windows.get(firsts[i]) + places.get(firsts[i]);
            }
        }

        private void compareWindows(int mostHits, Hits hits) {
            for (int i = 0; i < batch.size; i++) {
                long window = batch.windows[i];
                int left = mostHits;
                for (long entry = firsts[i]; entry < ends[i] && left > 0; entry++) {
                    long mismatches = Bases.mismatches(window, windows.get(entry));
                    if (Long.bitCount(mismatches) <= MOST_MISMATCHES && (mismatches & mask) == 0) {
                        hits.accept(batch.places[i], places.get(entry), Long.bitCount(mismatches));
                        left--;
                    }
                }
            }
        }
    }

    @Override
    public void close() {
        List.of(filter, starts, windows, places).forEach(OffHeapArray::close);
    }
}
