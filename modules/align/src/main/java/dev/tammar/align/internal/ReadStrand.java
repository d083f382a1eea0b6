package dev.tammar.align.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import java.util.function.LongToIntFunction;

/**
 * One strand of a read, and its span: the part that says where the read belongs, as an adapter or a bad tail does not.
 * Alignments may run past the span, but filters look only inside it. Instances are reused.
 */
public final class ReadStrand {
    public final PackedQuery bases = new PackedQuery();

    /** The code at each offset. */
    public final LongToIntFunction codes = offset -> bases.code((int) offset);

    /** 0 for the read as it was sequenced, and 1 for its reverse complement. */
    public final int strand;

    /** The span, half-open, in offsets along this strand. */
    public int spanStart;

    public int spanEnd;

    public ReadStrand(int strand) {
        this.strand = strand;
    }

    public int length() {
        return bases.length();
    }

    /** How many of the bases from {@code from} to before {@code to} differ on a diagonal. */
    public int countMismatches(int from, int to, PackedText text, long diagonal) {
        int count = 0;
        for (int offset = from; offset < to; offset += Bases.PER_WORD) {
            count += Long.bitCount(
                    bases.mismatches(offset, text, diagonal + offset) & Bases.firstBases((long) to - offset));
        }
        return count;
    }
}
