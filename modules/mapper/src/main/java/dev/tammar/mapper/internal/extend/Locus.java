package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.cigar.LocalAlignment;

/** A place where a read may belong, aligned as well as it has deserved so far. Instances are reused. */
public final class Locus extends LocalAlignment {
    /** What it is weighed by: its penalty, or less for likely damage, or if the budget denied it a promising trial. */
    public int likelyPenalty;

    /** The length of its contig if that is circular, and else 0. On a circle it may end past the contig's end. */
    public long circumference;

    /** What gaps might bring the penalty of the read's span down to. */
    int spanEstimate;

    /** No alignment with gaps has a penalty of at most this. */
    int triedUpTo;

    /** Whether it turned out to be a part of another locus. */
    boolean isMerged;

    /** Whether {@link Realignments} has had it. */
    boolean isRealigned;

    Locus() {}

    /** Whether gaps could still lower the penalty, to at most a limit. */
    boolean isUntriedAt(int limit) {
        return triedUpTo < Math.min(limit, penalty - 1);
    }

    /** Whether the other is the same place, as a locus with gaps is for each of its diagonals. */
    boolean takesIn(Locus other) {
        if (sharesAnEndWith(other)) {
            return true;
        }
        int middle = (other.readStart + other.readEnd) >>> 1;
        return strand == other.strand
                && contig == other.contig
                && other.start < end
                && other.end > start
                && diagonalAt(middle) == other.diagonalAt(middle);
    }
}
