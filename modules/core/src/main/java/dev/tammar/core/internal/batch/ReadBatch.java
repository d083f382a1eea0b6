package dev.tammar.core.internal.batch;

import java.util.BitSet;

/** A batch of a few thousand reads, stored as one column for each field. The mates of a pair are adjacent rows. */
public final class ReadBatch {
    private final ByteColumn names = new ByteColumn();
    private final ByteColumn comments = new ByteColumn();
    private final ByteColumn bases = new ByteColumn();
    private final ByteColumn qualities = new ByteColumn();
    private final ByteColumn umis = new ByteColumn();
    private final BitSet pairStarts = new BitSet();
    private final BitSet qcFailures = new BitSet();

    /** The read names as SAM writes them: cut at the first blank, and without a mate suffix such as {@code /1}. */
    public ByteColumn names() {
        return names;
    }

    /** Tab-separated text to append to each read's records: its FASTQ comment, if requested, and its read group tag. */
    public ByteColumn comments() {
        return comments;
    }

    /** The read sequences, as upper-case IUPAC letters. */
    public ByteColumn bases() {
        return bases;
    }

    /** The base qualities in Phred+33. A read without qualities has an empty row. */
    public ByteColumn qualities() {
        return qualities;
    }

    /** Each read's UMI. A row is empty unless the read has a UMI and duplicate marking uses UMIs. */
    public ByteColumn umis() {
        return umis;
    }

    /** The reads that had the "failed quality control" flag (0x200) in the input BAM or CRAM. */
    public BitSet qcFailures() {
        return qcFailures;
    }

    /** Completes the read whose fields were just appended to the columns. */
    public void endRead() {
        names.endRow();
        comments.endRow();
        bases.endRow();
        qualities.endRow();
        umis.endRow();
    }

    /** Marks {@code read} and {@code read + 1} as the first and second mate of a pair. */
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
