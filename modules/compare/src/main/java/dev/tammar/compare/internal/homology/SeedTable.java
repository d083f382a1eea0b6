package dev.tammar.compare.internal.homology;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.memory.OffHeapArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A hash table of every spaced seed in some target sequences. Any number of threads may share it.
 *
 * <p>Idea: a suffix array finds only contiguous seeds, and contiguous seeds that are long enough to be rare miss
 * alignments of 80% identity. Here each entry holds the 32 bases around its seed, so a chance hit is dismissed without
 * reading the targets. A bit for each hash value, small enough to stay in cache, dismisses most seeds that have no
 * entry.
 *
 * <p>Cost: two passes over the targets, and at most 18 bytes a base, off the heap.
 */
public final class SeedTable implements AutoCloseable {
    /** The greatest total length of the targets. An entry stores its position and strand in 32 bits. */
    public static final long MAX_POSITIONS = Integer.MAX_VALUE;

    private static final int BYTES_PER_BASE = 18;

    /** The filter has 2^4 = 16 bits for each bucket. */
    private static final int FILTER_EXTRA_BITS = 4;

    private static final int FEWEST_BUCKET_BITS = 15;

    /**
     * Receives a seed hit. Each location is twice the seed's position, plus 1 for the reverse strand.
     * {@code mismatches} is of the 32 bases around the seed.
     */
    interface Hits {
        void accept(long genomePlace, long targetPlace, int mismatches);
    }

    private final SpacedSeed seed;
    private final int filterShift;
    private final LongArray filter;

    /**
     * The index of each bucket's first entry, followed by the number of entries. A bucket's entries are in target
     * order.
     */
    private final IntArray starts;

    private final LongArray windows;
    private final IntArray places;

    /** Builds the table from the contigs of {@code targets} whose indexes {@code taken} accepts. */
    public SeedTable(PackedText targets, IntPredicate taken, SpacedSeed seed) {
        this.seed = seed;
        int[] contigs =
                IntStream.range(0, targets.contigs().count()).filter(taken).toArray();
        long bases = Arrays.stream(contigs).mapToLong(targets.contigs()::length).sum();
        int bucketBits = Math.max(FEWEST_BUCKET_BITS, Long.SIZE - 1 - Long.numberOfLeadingZeros(bases));
        filterShift = Long.SIZE - bucketBits - FILTER_EXTRA_BITS;
        filter = LongArray.allocate((1L << (bucketBits + FILTER_EXTRA_BITS)) / Long.SIZE);
        starts = IntArray.allocate((1L << bucketBits) + 2);
        windows = LongArray.allocate(bases);
        places = IntArray.allocate(bases);

        // A counting sort. Each count is stored two slots up, so that after the buckets are filled, slot i holds the
        // start of bucket i.
        forEachBatch(targets, contigs, this::count);
        for (long bucket = 1; bucket < starts.length(); bucket++) {
            starts.set(bucket, starts.get(bucket) + starts.get(bucket - 1));
        }
        long[] entries = new long[SeedWindows.BATCH];
        forEachBatch(targets, contigs, batch -> insert(batch, entries));
    }

    /** Returns an upper bound on the memory of a table of {@code bases} target bases. */
    public static long memoryFor(long bases) {
        return BYTES_PER_BASE * bases;
    }

    private void forEachBatch(PackedText targets, int[] contigs, Consumer<SeedWindows> work) {
        SeedWindows batch = new SeedWindows(targets, seed);
        for (int contig : contigs) {
            new ContigRange(targets, contig, contig + 1)
                    .forEachBaseRun((start, end) -> batch.forEachBatch(start, end, 1, () -> work.accept(batch)));
        }
    }

    private long hash(long window) {
        return ((window & seed.mask()) * 0x9E37_79B9_7F4A_7C15L) >>> filterShift;
    }

    private long bucket(long window) {
        return hash(window) >>> FILTER_EXTRA_BITS;
    }

    private void count(SeedWindows batch) {
        for (int i = 0; i < batch.size; i++) {
            long hash = hash(batch.windows[i]);
            filter.set(hash >>> 6, filter.get(hash >>> 6) | (1L << hash));
        }
        for (int i = 0; i < batch.size; i++) {
            long counter = bucket(batch.windows[i]) + 2;
            starts.set(counter, starts.get(counter) + 1);
        }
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

    /** Looks up the seeds of one genome in the table. One instance serves one thread. */
    final class Lookup {
        /**
         * The most mismatches in the 32 bases around a seed for its hit to be reported. One chance hit in a thousand
         * passes.
         */
        private static final int MOST_MISMATCHES = 8;

        private final SeedWindows batch;
        private final int[] found = new int[SeedWindows.BATCH];
        private final long[] firsts = new long[SeedWindows.BATCH];
        private final long[] ends = new long[SeedWindows.BATCH];
        private final long[] firstWindows = new long[SeedWindows.BATCH];
        private final long[] firstPlaces = new long[SeedWindows.BATCH];

        Lookup(PackedText genome) {
            batch = new SeedWindows(genome, seed);
        }

        SpacedSeed seed() {
            return seed;
        }

        /**
         * Looks up every {@code step}th seed in {@code [start, end)} of the genome, in order, and passes up to
         * {@code mostHits} hits of each to {@code hits}.
         */
        void scan(long start, long end, int step, int mostHits, Hits hits) {
            batch.forEachBatch(start, end, step, () -> {
                int count = keepFiltered();
                readBuckets(count);
                compareWindows(count, mostHits, hits);
            });
        }

        private int keepFiltered() {
            int count = 0;
            for (int i = 0; i < batch.size; i++) {
                long hash = hash(batch.windows[i]);
                found[count] = i;
                count += (int) (filter.get(hash >>> 6) >>> hash) & 1;
            }
            return count;
        }

        /**
         * Reads the bounds of each seed's bucket. It also reads the bucket's first entry, which loads the others into
         * the CPU cache.
         */
        private void readBuckets(int count) {
            for (int i = 0; i < count; i++) {
                long bucket = bucket(batch.windows[found[i]]);
                firsts[i] = starts.get(bucket);
                ends[i] = starts.get(bucket + 1);
            }
            for (int i = 0; i < count; i++) {
                firstWindows[i] = windows.get(firsts[i]);
                firstPlaces[i] = places.get(firsts[i]);
            }
        }

        private void compareWindows(int count, int mostHits, Hits hits) {
            long mask = seed.mask();
            for (int i = 0; i < count; i++) {
                long window = batch.windows[found[i]];
                int left = mostHits;
                for (long entry = firsts[i]; entry < ends[i] && left > 0; entry++) {
                    long mismatches = Bases.mismatches(window, windows.get(entry));
                    if (Long.bitCount(mismatches) <= MOST_MISMATCHES && (mismatches & mask) == 0) {
                        hits.accept(batch.places[found[i]], places.get(entry), Long.bitCount(mismatches));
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
