package dev.tammar.core.internal.batch;

import java.util.BitSet;

/** Some thousands of reads, a column for each field. The two mates of a pair are neighbours. */
public final class ReadBatch {
    private final ByteColumn names = new ByteColumn();
    private final ByteColumn comments = new ByteColumn();
    private final ByteColumn bases = new ByteColumn();
    private final ByteColumn qualities = new ByteColumn();
    private final ByteColumn umis = new ByteColumn();
    private final BitSet pairStarts = new BitSet();
    private final BitSet qcFailures = new BitSet();

    /** Names as SAM has them: up to the first blank, and without a mate's mark. */
    public ByteColumn names() {
        return names;
    }

    /** Tags and text for the read's records, parted by tabs: its comment if that is wanted, and its read group. */
    public ByteColumn comments() {
        return comments;
    }

    /** Upper-case IUPAC letters. */
    public ByteColumn bases() {
        return bases;
    }

    /** Phred+33; empty for a read that came without. */
    public ByteColumn qualities() {
        return qualities;
    }

    /** Each read's UMI, if it has one and duplicates are to be told apart by it. */
    public ByteColumn umis() {
        return umis;
    }

    /** The reads that their BAM or CRAM flags as having failed quality control. */
    public BitSet qcFailures() {
        return qcFailures;
    }

    /** Closes the read whose fields were just written to the columns. */
    public void endRead() {
        names.endRow();
        comments.endRow();
        bases.endRow();
        qualities.endRow();
        umis.endRow();
    }

    /** Makes {@code read} and the next the first and second mate of a pair. */
    public void pairWithNext(int read) {
        pairStarts.set(read);
    }

    public boolean startsPair(int read) {
        return pairStarts.get(read);
    }

    public boolean hasPairs() {
        return !pairStarts.isEmpty();
    }

    public boolean isPaired(int read) {
        return startsPair(read) || (read > 0 && startsPair(read - 1));
    }

    public int size() {
        return names.rows();
    }

    public void clear() {
        names.clear();
        comments.clear();
        bases.clear();
        qualities.clear();
        umis.clear();
        pairStarts.clear();
        qcFailures.clear();
    }
}
