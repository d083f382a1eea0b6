package dev.tammar.index.internal.sort;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.index.internal.bwt.BwtCollector;
import dev.tammar.index.internal.bwt.BwtWriter;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Orders all suffixes, given the order of those that start with a k-mer of a {@link DecyclingSet}.
 *
 * <p>Idea: the suffixes that start with xw (x is a base) are in the same order as the suffixes that start with w and
 * are preceded by x. So a walk along the suffixes of a (k - 1)-mer w fills the buckets of up to four k-mers, with no
 * comparison. Outside the set the k-mers form no cycle, so every w gets its turn, and hundreds are ready at a time.
 *
 * <p>Cost: O(n) time, however repetitive the text. A suffix waits in memory only until it has induced the one before
 * it, so the number waiting never exceeds the number that were sorted directly.
 */
final class Induction {
    /**
     * k is q minus this, within limits. A smaller k leaves more suffixes to sort directly, and a larger makes the
     * writes small.
     */
    private static final int K_BELOW_Q = 5;

    private static final int LEAST_K = 3;
    private static final int MOST_K = 8;

    private final PackedText text;
    private final int q;
    private final DecyclingSet direct;
    private final KmerCounts counts;

    /** For each k-mer, the number of directly sorted suffixes that sort before it. The last entry is their total. */
    private final long[] directStarts;

    Induction(PackedText text, int q, int threads) {
        this.text = text;
        this.q = q;
        direct = new DecyclingSet(Math.min(q, Math.clamp(q - K_BELOW_Q, LEAST_K, MOST_K)));
        counts = new KmerCounts(text, direct.k(), threads);
        directStarts = new long[direct.kmers() + 1];
        for (int kmer = 0; kmer < direct.kmers(); kmer++) {
            directStarts[kmer + 1] = directStarts[kmer] + (direct.contains(kmer) ? counts.count(kmer) : 0);
        }
    }

    /** Returns the set of k-mers whose suffixes must be sorted directly, rather than induced. */
    DecyclingSet direct() {
        return direct;
    }

    long directCount() {
        return directStarts[direct.kmers()];
    }

    /** Returns an upper bound on the memory that {@link #run} allocates. */
    long mostBytes(SuffixSorter.Output output) {
        long held = output.bwt() == null ? 0 : BwtCollector.mostBytes(text, mostPieces());
        return BlockQueues.mostBytes(direct.kmers(), directCount()) + held;
    }

    /** Each (k - 1)-mer ends one piece of output, and all other pieces are nearly full. */
    private long mostPieces() {
        return direct.kmers() / 4 + text.length() / (InducedOutput.PIECE - FlankedEntries.BATCH);
    }

    void run(IntArray sorted, int threads, SuffixSorter.Output output, Progress progress) {
        BwtWriter bwt = output.bwt();
        if (bwt == null) {
            induce(sorted, threads, output, null, progress);
            return;
        }
        try (BwtCollector collector = new BwtCollector(text, mostPieces())) {
            induce(sorted, threads, output, collector, progress);
            collector.drainTo(bwt);
        }
    }

    private void induce(
            IntArray sorted,
            int threads,
            SuffixSorter.Output output,
            @Nullable BwtCollector collector,
            Progress progress) {
        Queue<Inducer> idle = new ConcurrentLinkedQueue<>();
        try (BlockQueues waiting = new BlockQueues(direct.kmers(), directCount())) {
            Inducer.Shared shared = new Inducer.Shared(direct, counts, sorted, directStarts, waiting, progress);
            InductionSchedule schedule = new InductionSchedule(direct);
            Parallel.forEach(threads, schedule.count(), _ -> {
                Inducer inducer = Objects.requireNonNullElseGet(idle.poll(), () -> {
                    FlankedEntries flanks = new FlankedEntries(text, direct.k(), q);
                    return new Inducer(
                            shared,
                            flanks,
                            collector == null
                                    ? new InducedOutput.Full(flanks, output)
                                    : new InducedOutput.Compact(flanks, collector));
                });
                schedule.takeOne(inducer::walk);
                idle.add(inducer);
            });
        }
    }
}
