package dev.tammar.index.internal.sort;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;

/**
 * One thread's part of an {@link Induction}: outputs the sorted suffixes of a (k - 1)-mer, and induces others from
 * them.
 */
final class Inducer {
    private static final int BATCH = FlankedEntries.BATCH;

    /**
     * The state that all threads of an induction share.
     *
     * @param sorted the suffixes that start with a k-mer of {@code direct}, in sorted order
     * @param directStarts for each k-mer, the index in {@code sorted} at which its suffixes start
     * @param waiting for each other k-mer, a queue of its induced suffixes, in sorted order
     */
    @SuppressWarnings("ArrayRecordComponent") // Instances are never compared, so an array component is harmless.
    record Shared(
            DecyclingSet direct,
            KmerCounts counts,
            IntArray sorted,
            long[] directStarts,
            BlockQueues waiting,
            Progress progress) {}

    private final Shared shared;
    private final FlankedEntries flanks;
    private final InducedOutput output;
    private final int[] positions = new int[BATCH];
    private final long[] entries = new long[BATCH];

    /**
     * The suffixes induced from one batch, in four regions by their first base. {@code inducedEnds} has each region's
     * end.
     */
    private final long[] induced = new long[4 * BATCH];

    private final int[] inducedEnds = new int[4];

    Inducer(Shared shared, FlankedEntries flanks, InducedOutput output) {
        this.shared = shared;
        this.flanks = flanks;
        this.output = output;
    }

    /**
     * Outputs the suffixes of the (k - 1)-mer {@code prefix}, and queues the suffixes one base
     * to their left.
     */
    void walk(int prefix) {
        long firstRank = shared.counts.start(4 * prefix);
        output.begin(firstRank);
        for (int kmer = 4 * prefix; kmer < 4 * prefix + 4; kmer++) {
            for (long done = 0; done < shared.counts.count(kmer); ) {
                int size = shared.direct.contains(kmer) ? takeSorted(kmer, done) : shared.waiting.take(kmer, entries);
                flanks.refill(entries, size);
                output.add(entries, size, kmer % 4);
                induce(size, kmer % 4);
                queueInduced(prefix);
                shared.progress.advance(size);
                done += size;
            }
        }
        output.end(prefix, firstRank);
    }

    private int takeSorted(int kmer, long done) {
        int size = (int) Math.min(BATCH, shared.counts.count(kmer) - done);
        shared.sorted.copyTo(shared.directStarts[kmer] + done, positions, size);
        FlankedEntries.bare(positions, size, entries);
        return size;
    }

    private void induce(int size, int lastBase) {
        for (int base = 0; base < 4; base++) {
            inducedEnds[base] = base * BATCH;
        }
        for (int i = 0; i < size; i++) {
            long entry = entries[i];
            if (flanks.hasBaseBefore(entry)) {
                induced[inducedEnds[FlankedEntries.baseBefore(entry)]++] = flanks.stepBack(entry, lastBase);
            }
        }
    }

    private void queueInduced(int prefix) {
        for (int base = 0; base < 4; base++) {
            int kmer = base * (shared.direct.kmers() / 4) + prefix;
            if (!shared.direct.contains(kmer)) {
                shared.waiting.add(kmer, induced, base * BATCH, inducedEnds[base]);
            }
        }
    }
}
