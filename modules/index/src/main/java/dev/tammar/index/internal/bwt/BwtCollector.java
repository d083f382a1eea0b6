package dev.tammar.index.internal.bwt;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.PackedText;
import java.util.Map;
import java.util.TreeMap;

/**
 * Holds the pieces of a suffix array that arrive out of order, packed as {@link BwtPieces}, until a {@link BwtWriter}
 * can take them in order. Any thread may add pieces.
 */
public final class BwtCollector implements AutoCloseable {
    /** Stands for the preceding base of a suffix that starts a contig or follows an N. */
    public static final byte NO_BASE = 4;

    /** A piece of {@code suffixes} suffixes, which takes {@code ints} values of the pool from {@code offset} on. */
    private record Piece(int suffixes, long offset, int ints) {}

    private final PackedText text;
    private final IntArray pool;
    private final Map<Long, Piece> piecesByRank = new TreeMap<>();
    private long used;

    public BwtCollector(PackedText text, long mostPieces) {
        this.text = text;
        pool = IntArray.allocate(mostBytes(text, mostPieces) / Integer.BYTES);
    }

    /** Returns an upper bound on the memory that holds all suffixes of the text, in at most {@code mostPieces} pieces. */
    public static long mostBytes(PackedText text, long mostPieces) {
        long kept = text.length() / SuffixSample.SPACING + text.breaks().count() + 1;
        return Integer.BYTES * BwtPieces.mostInts(mostPieces, text.countBases(), kept);
    }

    /** Returns the scratch space that one thread needs to {@link #put} pieces of up to {@code suffixes} suffixes. */
    public static int[] newScratch(int suffixes) {
        return new int[(int) BwtPieces.mostInts(1, suffixes, suffixes)];
    }

    /** Adds the {@code count} suffixes from {@code firstRank} on, given the base before each. It overwrites {@code suffixes}. */
    public void put(long firstRank, int[] suffixes, byte[] basesBefore, int count, int[] scratch) {
        if (count > 0) {
            recode(suffixes, basesBefore, count);
            int ints = BwtPieces.pack(firstRank, suffixes, count, scratch);
            pool.copyFrom(reserve(firstRank, count, ints), scratch, ints);
        }
    }

    private void recode(int[] suffixes, byte[] basesBefore, int count) {
        for (int i = 0; i < count; i++) {
            long position = Integer.toUnsignedLong(suffixes[i]);
            suffixes[i] = basesBefore[i] == NO_BASE
                    ? BwtPieces.codeOfRunStart(text.breaks(), position)
                    : BwtPieces.codeAfterBase(position, basesBefore[i]);
        }
    }

    private synchronized long reserve(long firstRank, int suffixes, int ints) {
        long offset = used;
        used += ints;
        piecesByRank.put(firstRank, new Piece(suffixes, offset, ints));
        return offset;
    }

    /** Passes all suffixes to the writer. Call it once every piece has been added. */
    public void drainTo(BwtWriter writer) {
        int[] packed = new int[0];
        for (Piece piece : piecesByRank.values()) {
            packed = packed.length < piece.ints ? new int[2 * piece.ints] : packed;
            pool.copyTo(piece.offset, packed, piece.ints);
            writer.addPacked(packed, piece.suffixes);
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
