package dev.tammar.index.internal.sort;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntSink;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.work.Stages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The second half of a pass of {@link BucketPasses}: sorts the filled buckets in parallel, and outputs their suffixes
 * and q-mer table entries.
 */
final class SortStages implements Stages<SortStages.Job> {
    private static final int JOB_VALUES = 1 << 16;

    /** One parallel task: a range of consecutive buckets, and their sorted suffixes. */
    static final class Job {
        int firstBucket;
        int endBucket;
        int[] positions = new int[0];
    }

    private final SuffixOrder order;
    private final Buckets buckets;
    private final long[] starts;
    private final int q;
    private final int qmersPerPrefix;
    private final int largestBucket;
    private final LongArray entries;
    private final IntSink suffixes;
    private final IntSink qmerTable;
    private final Progress progress;

    // Jobs and sorters are reused from pass to pass, so that their large arrays do not fill the heap.
    private final List<Job> jobs = new ArrayList<>();
    private final List<BucketSorter> sorters = new ArrayList<>();
    private int jobsInUse;
    private int sortersInUse;

    private long passStart;
    private int nextBucket;
    private int endBucket;

    SortStages(
            SuffixOrder order,
            Buckets buckets,
            long[] starts,
            int q,
            LongArray entries,
            IntSink suffixes,
            IntSink qmerTable,
            Progress progress) {
        this.order = order;
        this.buckets = buckets;
        this.starts = starts;
        this.q = q;
        this.qmersPerPrefix = 1 << (2 * (q - buckets.prefixLength()));
        this.largestBucket = largestBucket(starts);
        this.entries = entries;
        this.suffixes = suffixes;
        this.qmerTable = qmerTable;
        this.progress = progress;
    }

    private static int largestBucket(long[] starts) {
        long largest = 0;
        for (int bucket = 1; bucket < starts.length; bucket++) {
            largest = Math.max(largest, starts[bucket] - starts[bucket - 1]);
        }
        return (int) largest;
    }

    /**
     * Starts a pass over the buckets {@code [first, end)}, whose suffixes the caller has just put in {@code entries}.
     */
    void beginPass(int first, int end) {
        passStart = starts[first];
        nextBucket = first;
        endBucket = end;
        jobsInUse = sortersInUse = 0;
    }

    @Override
    public synchronized Job newJob() {
        if (jobsInUse == jobs.size()) {
            jobs.add(new Job());
        }
        return jobs.get(jobsInUse++);
    }

    @Override
    public boolean fill(Job job) {
        job.firstBucket = nextBucket;
        for (long values = 0; nextBucket < endBucket && values < JOB_VALUES; nextBucket++) {
            values += starts[nextBucket + 1] - starts[nextBucket] + qmersPerPrefix;
        }
        job.endBucket = nextBucket;
        return job.firstBucket < job.endBucket;
    }

    @Override
    public synchronized Consumer<Job> newWorker() {
        if (sortersInUse == sorters.size()) {
            sorters.add(new BucketSorter(order, largestBucket));
        }
        BucketSorter sorter = sorters.get(sortersInUse++);
        int[] qmerCounts = new int[qmersPerPrefix];
        int[] qmerStarts = new int[JOB_VALUES + qmersPerPrefix];
        return job -> sort(job, sorter, qmerCounts, qmerStarts);
    }

    private void sort(Job job, BucketSorter sorter, int[] qmerCounts, int[] qmerStarts) {
        job.positions = atLeast(job.positions, size(job));
        int qmers = 0;
        for (int bucket = job.firstBucket; bucket < job.endBucket; bucket++) {
            int size = (int) (starts[bucket + 1] - starts[bucket]);
            long[] loaded = sorter.load(entries, starts[bucket] - passStart, size);
            countQmers(loaded, size, qmerCounts);
            qmers = addQmerStarts(bucket, qmerCounts, qmerStarts, qmers);
            sorter.sort(size, buckets.prefixLength() + Entries.KEY_BASES);
            copyPositions(loaded, size, job.positions, (int) (starts[bucket] - starts[job.firstBucket]));
        }
        long firstQmer =
                (long) buckets.prefix(job.firstBucket) * qmersPerPrefix + buckets.qmersStart(job.firstBucket, q);
        qmerTable.put(firstQmer, qmerStarts, qmers);
        suffixes.put(starts[job.firstBucket], job.positions, size(job));
    }

    private void countQmers(long[] bucket, int size, int[] qmerCounts) {
        Arrays.fill(qmerCounts, 0);
        int shift = Long.SIZE - 1 - 2 * (q - buckets.prefixLength());
        for (int i = 0; i < size; i++) {
            qmerCounts[(int) (bucket[i] >>> 1 >>> shift)]++;
        }
    }

    /**
     * Appends the bucket's q-mer table entries to {@code qmerStarts}, which holds {@code count} so far. Returns the new
     * count.
     */
    private int addQmerStarts(int bucket, int[] qmerCounts, int[] qmerStarts, int count) {
        int rank = (int) starts[bucket];
        int first = buckets.qmersStart(bucket, q);
        int end = buckets.qmersEnd(bucket, q);
        for (int qmer = 0; qmer < end; qmer++) {
            if (qmer >= first) {
                qmerStarts[count++] = rank;
            }
            rank += qmerCounts[qmer];
        }
        return count;
    }

    private static void copyPositions(long[] bucket, int size, int[] positions, int offset) {
        for (int i = 0; i < size; i++) {
            positions[offset + i] = (int) bucket[i];
        }
    }

    private int size(Job job) {
        return (int) (starts[job.endBucket] - starts[job.firstBucket]);
    }

    private static int[] atLeast(int[] array, int length) {
        return array.length >= length ? array : new int[Math.max(length, 2 * array.length)];
    }

    @Override
    public void emit(Job job) {
        suffixes.append(job.positions, size(job));
        progress.advance(size(job));
    }
}
