package dev.tammar.index.internal.sort;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import java.util.Arrays;

/**
 * One thread's part of an {@link Induction}: outputs the sorted suffixes of a (k - 1)-mer, and induces others from
 * them.
 */
final class Inducer {
    private static final int BATCH = FlankedEntries.BATCH;
    private static final int PIECE = 1 << 17;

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
            SuffixSorter.Output output,
            Progress progress) {}

    private final Shared shared;
    private final FlankedEntries flanks;
    private final int[] positions = new int[BATCH];
    private final long[] entries = new long[BATCH];

    /**
     * The suffixes induced from one batch, in four regions by their first base. {@code inducedEnds} has each region's
     * end.
     */
    private final long[] induced = new long[4 * BATCH];

    private final int[] inducedEnds = new int[4];

    /** A buffer of sorted suffixes that are yet to be written. {@code pieceRank} is the rank of its first. */
    private final int[] piece = new int[PIECE];

    private int pieceSize;
    private long pieceRank;

    /**
     * For each q-mer that starts with the current (k - 1)-mer, its number of suffixes; later converted to its first
     * rank.
     */
    private final int[] qmers;

    Inducer(Shared shared, FlankedEntries flanks) {
        this.shared = shared;
        this.flanks = flanks;
        qmers = new int[4 * flanks.qmersPerKmer()];
    }

    /**
     * Outputs the suffixes and q-mer table entries of the (k - 1)-mer {@code prefix}, and queues the suffixes one base
     * to their left.
     */
    void walk(int prefix) {
        pieceRank = shared.counts.start(4 * prefix);
        Arrays.fill(qmers, 0);
        for (int kmer = 4 * prefix; kmer < 4 * prefix + 4; kmer++) {
            for (long done = 0; done < shared.counts.count(kmer); ) {
                int size = shared.direct.contains(kmer) ? takeSorted(kmer, done) : shared.waiting.take(kmer, entries);
                flanks.refill(entries, size);
                record(size, kmer % 4);
                induce(size, kmer % 4);
                queueInduced(prefix);
                done += size;
            }
        }
        putPiece();
        putQmers(prefix);
    }

    private int takeSorted(int kmer, long done) {
        int size = (int) Math.min(BATCH, shared.counts.count(kmer) - done);
        shared.sorted.copyTo(shared.directStarts[kmer] + done, positions, size);
        FlankedEntries.bare(positions, size, entries);
        return size;
    }

    private void record(int size, int lastBase) {
        if (pieceSize + size > PIECE) {
            putPiece();
        }
        copyAndCount(size, pieceSize, lastBase * flanks.qmersPerKmer());
        pieceSize += size;
    }

    private void copyAndCount(int size, int offset, int firstQmer) {
        for (int i = 0; i < size; i++) {
            piece[offset + i] = (int) entries[i];
            qmers[firstQmer + flanks.qmer(entries[i])]++;
        }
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

    private void putPiece() {
        shared.output.suffixes().put(pieceRank, piece, pieceSize);
        shared.progress.advance(pieceSize);
        pieceRank += pieceSize;
        pieceSize = 0;
    }

    private void putQmers(int prefix) {
        countsToStarts((int) shared.counts.start(4 * prefix));
        shared.output.qmerTable().put((long) prefix * qmers.length, qmers, qmers.length);
    }

    private void countsToStarts(int rank) {
        for (int qmer = 0; qmer < qmers.length; qmer++) {
            int count = qmers[qmer];
            qmers[qmer] = rank;
            rank += count;
        }
    }
}
