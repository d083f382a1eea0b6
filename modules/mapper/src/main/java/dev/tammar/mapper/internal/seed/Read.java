package dev.tammar.mapper.internal.seed;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.Bases;
import org.jspecify.annotations.Nullable;

/** A read of a batch, packed on both strands, with its span and its seeds. Instances are reused. */
public final class Read {
    private final ReadStrand[] strands = {new ReadStrand(0), new ReadStrand(1)};
    private final Seeds seeds = new Seeds();
    private ReadBatch batch = new ReadBatch();
    private int row;
    private long version;

    /** The cached answer of {@link #isLowComplexity}, or null. */
    private @Nullable Boolean isLowComplexity;

    /** Becomes a read whose span is all of it, and which has no seeds yet. */
    public void set(ReadBatch reads, int newRow) {
        batch = reads;
        row = newRow;
        strands[0].bases.set(
                reads.bases().array(), reads.bases().start(row), reads.bases().end(row));
        strands[1].bases.setReverseComplement(strands[0].bases);
        setSpan(0, length());
        seeds.clear();
    }

    /** Sets the span, the part of the read that seeds are taken from, in offsets along the read as it was sequenced. */
    public void setSpan(int start, int end) {
        version++;
        isLowComplexity = null;
        strands[0].spanStart = start;
        strands[0].spanEnd = end;
        strands[1].spanStart = length() - end;
        strands[1].spanEnd = length() - start;
    }

    /** Returns a number that changes with the read or its span. Tables made from the read stay valid until it does. */
    public long version() {
        return version;
    }

    public ReadBatch batch() {
        return batch;
    }

    public int row() {
        return row;
    }

    public boolean isPaired() {
        return batch.isPaired(row);
    }

    public int length() {
        return strands[0].length();
    }

    public int spanStart() {
        return strands[0].spanStart;
    }

    public int spanEnd() {
        return strands[0].spanEnd;
    }

    public int spanLength() {
        return spanEnd() - spanStart();
    }

    /** Strand 0 is the read as it was sequenced, and strand 1 is its reverse complement. */
    public ReadStrand strand(int strand) {
        return strands[strand];
    }

    /** Whether the span is little but a microsatellite or a run of one base. */
    public boolean isLowComplexity() {
        if (isLowComplexity == null) {
            isLowComplexity = 8 * Complexity.informativeBases(strands[0].bases, spanStart(), spanEnd()) < spanLength();
        }
        return isLowComplexity;
    }

    /** Counts the letters other than A, C, G and T. */
    public int countAmbiguous() {
        int bits = 0;
        for (int offset = 0; strands[0].bases.hasOthers() && offset < length(); offset += Bases.PER_WORD) {
            bits += Long.bitCount(strands[0].bases.otherMask(offset));
        }
        return bits / 2;
    }

    public Seeds seeds() {
        return seeds;
    }
}
