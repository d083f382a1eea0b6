package dev.tammar.index.internal.sort;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import java.util.Arrays;

/** Takes the steps of an {@link Induction}, on one thread. */
final class Inducer {
    private static final int BATCH = FlankedEntries.BATCH;
    private static final int PIECE = 1 << 17;

    /**
     * @param sorted the suffixes of the {@code direct} k-mers, in order
     * @param directStarts by k-mer, where its suffixes start among those
     * @param waiting by any other k-mer, its suffixes in order
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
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

    /** A batch's room for each base that may come before its suffixes, and where what they induced ends. */
    private final long[] induced = new long[4 * BATCH];

    private final int[] inducedEnds = new int[4];

    /** The suffixes that are yet to be put out, and the rank of the first. */
    private final int[] piece = new int[PIECE];

    private int pieceSize;
    private long pieceRank;

    /** By q-mer of the prefix, its suffixes, and in the end their first rank. */
    private final int[] qmers;

    Inducer(Shared shared, FlankedEntries flanks) {
        this.shared = shared;
        this.flanks = flanks;
        qmers = new int[4 * flanks.qmersPerKmer()];
    }

    /** Puts out the suffixes and q-mers of a (k - 1)-mer, and induces from them. */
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
