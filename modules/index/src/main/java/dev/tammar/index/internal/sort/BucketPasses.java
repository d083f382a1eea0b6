package dev.tammar.index.internal.sort;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.IntSink;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Parallel;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjIntConsumer;

/**
 * Sorts suffixes in several passes. Each pass takes as many consecutive {@link Buckets} as fit in memory.
 *
 * <p>A pass scans the text and scatters its suffixes to their buckets, then sorts the buckets in parallel and streams
 * them out. The text is scanned in chunks that each have their own counts, so threads never share a cursor and every
 * bucket fills in position order.
 */
final class BucketPasses {
    /**
     * Buckets are defined by a prefix this many bases shorter than q, which gives each some tens of thousands of
     * suffixes.
     */
    private static final int PREFIX_BELOW_Q = 6;

    private static final int CHUNKS_PER_THREAD = 16;
    private static final int MAX_CHUNKS = 128;

    private final SuffixOrder order;
    private final SortPlan plan;
    private final Queue<SuffixScanner> idleScanners = new ConcurrentLinkedQueue<>();
    private final Buckets buckets;

    /**
     * For each chunk of text and each bucket, the number of suffixes. During the bucket's pass it is the next write
     * index.
     */
    private final int[][] counts;

    /** For each bucket, the rank of its first suffix. The last entry is the number of suffixes. */
    private final long[] starts;

    /**
     * Defines the buckets and counts their suffixes. {@code q} is {@code QmerTable.qFor} of the number of suffixes, and
     * sets the bucket size.
     */
    BucketPasses(SuffixOrder order, SortPlan plan, int q) {
        this.order = order;
        this.plan = plan;
        DecyclingSet only = order.only();
        buckets = new Buckets(order, only == null ? Math.max(1, q - PREFIX_BELOW_Q) : only.k(), plan.probeStride());
        long chunks = Math.min(order.text().length() / plan.probeStride(), (long) CHUNKS_PER_THREAD * plan.threads());
        counts = new int[Math.clamp(chunks, 1, MAX_CHUNKS)][buckets.count()];
        Parallel.forEach(plan.threads(), counts.length, this::countChunk);
        starts = new long[buckets.count() + 1];
        for (int bucket = 0; bucket < buckets.count(); bucket++) {
            starts[bucket + 1] = starts[bucket];
            for (int[] chunk : counts) {
                starts[bucket + 1] += chunk[bucket];
            }
        }
    }

    long suffixCount() {
        return starts[buckets.count()];
    }

    /** Sorts the suffixes into {@code sorted}, without building a q-mer table. */
    void sortInto(IntArray sorted, Progress progress) {
        run(sorted::copyFrom, buckets.prefixLength(), (_, _, _) -> {}, progress);
    }

    void run(IntSink suffixes, int q, IntSink qmerTable, Progress progress) {
        try (LongArray entries = LongArray.allocate(Math.min(suffixCount(), plan.passEntries()))) {
            SortStages stages = new SortStages(order, buckets, starts, q, entries, suffixes, qmerTable, progress);
            for (int first = 0; first < buckets.count(); ) {
                int end = first + 1;
                while (end < buckets.count() && starts[end + 1] - starts[first] <= plan.passEntries()) {
                    end++;
                }
                entries.ensureLength(starts[end] - starts[first]);
                scatter(first, end, entries);
                stages.beginPass(first, end);
                OrderedPipeline.run(plan.threads(), stages);
                first = end;
            }
        }
    }

    /**
     * Scans one chunk of text for the suffixes in buckets {@code [firstBucket, endBucket)}, and passes them to
     * {@code batches} with each batch's size. A few suffixes of neighbouring buckets come along.
     */
    private void scan(int chunk, int firstBucket, int endBucket, ObjIntConsumer<SuffixScanner> batches) {
        long length = order.text().length();
        int bits = 2 * buckets.prefixLength();
        int lowest = (buckets.prefix(firstBucket) << SuffixScanner.FILTER_BITS) >>> bits;
        int highest = (((buckets.prefix(endBucket - 1) + 1) << SuffixScanner.FILTER_BITS) - 1) >>> bits;
        long from = length * chunk / counts.length;
        SuffixScanner scanner = Objects.requireNonNullElseGet(idleScanners.poll(), () -> new SuffixScanner(order));
        scanner.begin(from, length * (chunk + 1) / counts.length, lowest, highest);
        for (int size = scanner.nextBatch(); size > 0; size = scanner.nextBatch()) {
            buckets.assign(scanner, size);
            batches.accept(scanner, size);
        }
        idleScanners.add(scanner);
    }

    private void countChunk(int chunk) {
        scan(chunk, 0, buckets.count(), (batch, size) -> countBatch(batch.buckets, size, counts[chunk]));
    }

    private static void countBatch(int[] assigned, int size, int[] count) {
        for (int i = 0; i < size; i++) {
            count[assigned[i]]++;
        }
    }

    private void scatter(int first, int end, LongArray entries) {
        boolean[] takesPart = new boolean[counts.length];
        int next = 0;
        for (int bucket = first; bucket < end; bucket++) {
            for (int chunk = 0; chunk < counts.length; chunk++) {
                int count = counts[chunk][bucket];
                takesPart[chunk] |= count > 0;
                counts[chunk][bucket] = next;
                next += count;
            }
        }
        Parallel.forEach(plan.threads(), counts.length, chunk -> {
            if (takesPart[chunk]) {
                scan(chunk, first, end, (batch, size) -> scatterBatch(batch, size, first, end, counts[chunk], entries));
            }
        });
    }

    private void scatterBatch(SuffixScanner scanner, int size, int first, int end, int[] next, LongArray entries) {
        int prefixBits = 2 * buckets.prefixLength();
        int[] assigned = scanner.buckets;
        int[] positions = scanner.positions;
        long[] windows = scanner.windows;
        for (int i = 0; i < size; i++) {
            if (assigned[i] >= first && assigned[i] < end) {
                long entry = Entries.ofWindow(windows[i] << prefixBits, Integer.toUnsignedLong(positions[i]));
                entries.set(next[assigned[i]]++, entry);
            }
        }
    }
}
