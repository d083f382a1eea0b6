package dev.tammar.align.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import java.util.function.LongToIntFunction;

/**
 * One strand of a short read, with its span. The span is the part that can place the read: all but any adapter or
 * low-quality tail. Alignments may extend past the span, but filters look only inside it. Instances are reused.
 */
public final class ReadStrand {
    public final PackedQuery bases = new PackedQuery();

    /** Gives the 2-bit code of the base at an offset of this strand. */
    public final LongToIntFunction codes = offset -> bases.code((int) offset);

    /** 0 for the read as it was sequenced, and 1 for its reverse complement. */
    public final int strand;

    /** The part of the read without adapter or low-quality tail, as a half-open range of offsets along this strand. */
    public int spanStart;

    public int spanEnd;

    public ReadStrand(int strand) {
        this.strand = strand;
    }

    public int length() {
        return bases.length();
    }

    /**
     * Counts the mismatches of the read's bases in {@code [from, to)} when its first base lies at text position
     * {@code diagonal}.
     */
    public int countMismatches(int from, int to, PackedText text, long diagonal) {
        int count = 0;
        for (int offset = from; offset < to; offset += Bases.PER_WORD) {
            count += Long.bitCount(
                    bases.mismatches(offset, text, diagonal + offset) & Bases.firstBases((long) to - offset));
        }
        return count;
    }
}
