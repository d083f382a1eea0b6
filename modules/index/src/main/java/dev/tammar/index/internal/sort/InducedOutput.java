package dev.tammar.index.internal.sort;

import dev.tammar.index.internal.bwt.BwtCollector;
import java.util.Arrays;

/**
 * Gathers the sorted suffixes of one {@link Inducer} into pieces, and adds the q-mer table of a full index or the BWT
 * of a compact one.
 */
abstract sealed class InducedOutput {
    static final int PIECE = 1 << 17;

    final FlankedEntries flanks;

    /** The sorted suffixes that are yet to be passed on. {@code pieceRank} is the rank of the first. */
    final int[] piece = new int[PIECE];

    int pieceSize;
    long pieceRank;

    private InducedOutput(FlankedEntries flanks) {
        this.flanks = flanks;
    }

    /** Starts the suffixes of a (k - 1)-mer, the first of which has this rank. */
    final void begin(long rank) {
        pieceRank = rank;
    }

    /** Adds the next suffixes, whose first k-mer ends in {@code lastBase}. */
    final void add(long[] entries, int size, int lastBase) {
        if (pieceSize + size > PIECE) {
            flush();
        }
        copy(entries, size, pieceSize, lastBase);
        pieceSize += size;
    }

    /** Ends the suffixes of the (k - 1)-mer {@code prefix}, the first of which had {@code firstRank}. */
    void end(int prefix, long firstRank) {
        flush();
    }

    private void flush() {
        putPiece();
        pieceRank += pieceSize;
        pieceSize = 0;
    }

    abstract void copy(long[] entries, int size, int offset, int lastBase);

    abstract void putPiece();

    /** Writes the suffix array and the q-mer table. */
    static final class Full extends InducedOutput {
        private final SuffixSorter.Output output;

        /** For each q-mer that starts with the current (k - 1)-mer, its number of suffixes; later its first rank. */
        private final int[] qmers;

        Full(FlankedEntries flanks, SuffixSorter.Output output) {
            super(flanks);
            this.output = output;
            qmers = new int[4 * flanks.qmersPerKmer()];
        }

        @Override
        void copy(long[] entries, int size, int offset, int lastBase) {
            int firstQmer = lastBase * flanks.qmersPerKmer();
            for (int i = 0; i < size; i++) {
                piece[offset + i] = (int) entries[i];
                qmers[firstQmer + flanks.qmer(entries[i])]++;
            }
        }

        @Override
        void putPiece() {
            output.suffixes().put(pieceRank, piece, pieceSize);
        }

        @Override
        void end(int prefix, long firstRank) {
            super.end(prefix, firstRank);
            countsToStarts((int) firstRank);
            output.qmerTable().put((long) prefix * qmers.length, qmers, qmers.length);
            Arrays.fill(qmers, 0);
        }

        private void countsToStarts(int rank) {
            for (int qmer = 0; qmer < qmers.length; qmer++) {
                int count = qmers[qmer];
                qmers[qmer] = rank;
                rank += count;
            }
        }
    }

    /** Collects the BWT. Each entry already holds the base before its suffix, so the text need not be read. */
    static final class Compact extends InducedOutput {
        private final BwtCollector collector;
        private final byte[] basesBefore = new byte[PIECE];
        private final int[] scratch = BwtCollector.newScratch(PIECE);

        Compact(FlankedEntries flanks, BwtCollector collector) {
            super(flanks);
            this.collector = collector;
        }

        @Override
        void copy(long[] entries, int size, int offset, int lastBase) {
            for (int i = 0; i < size; i++) {
                long entry = entries[i];
                piece[offset + i] = (int) entry;
                basesBefore[offset + i] =
                        flanks.hasBaseBefore(entry) ? (byte) FlankedEntries.baseBefore(entry) : BwtCollector.NO_BASE;
            }
        }

        @Override
        void putPiece() {
            collector.put(pieceRank, piece, basesBefore, pieceSize, scratch);
        }
    }
}
