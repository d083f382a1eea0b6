package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;

/** A place where a read may belong. It is gapless at first, and realigned with gaps only if it could then compete. */
public final class Locus extends LocalAlignment {
    /** Two spliced loci count as one place unless they put at least this many bases of an end in different exons. */
    private static final int SURE_EXON_BASES = 11;
    /**
     * The length of the locus's contig if it is circular, or else 0. On a circular contig the locus may run past the
     * end.
     */
    public long circumference;

    /** Whether mate rescue has searched beside this locus, so that the other mate cannot lie there unseen. */
    public boolean hasAnchoredRescue;

    /** The part of the penalty that {@link Deamination} puts down to damage in an ancient read. */
    int damageCredit;

    /**
     * The part of the penalty that gaps might have saved, if the budget ran out before {@link GapTrials} could try
     * them.
     */
    int untriedCredit;

    /** An optimistic estimate of the penalty of the read's span here, once it is aligned with gaps. */
    int spanEstimate;

    /** Gapped alignment has already shown that this locus cannot get a penalty of this or less. */
    int triedUpTo;

    /** Whether this turned out to be the same place as another locus, and is to be removed. */
    boolean isMerged;

    /** Whether {@link Realignments} has aligned it again. */
    boolean isRealigned;

    // Whether IntronTrials has tried known introns, and novel ones, on this locus.
    boolean hasTriedKnownIntrons;
    boolean hasTriedNewIntrons;

    /** The penalty by which the locus competes with others. */
    public int likelyPenalty() {
        return penalty - Math.max(damageCredit, untriedCredit);
    }

    /** Takes over another locus's alignment. */
    public void copy(Locus other) {
        set(other);
        circumference = other.circumference;
    }

    /** Whether gaps could still lower the penalty to {@code limit} or less. */
    boolean isUntriedAt(int limit) {
        return triedUpTo < Math.min(limit, penalty - 1);
    }

    /** Whether {@code other} is the same place as this locus, as when it lies on one of this alignment's diagonals. */
    boolean takesIn(Locus other) {
        if (hasGaps() && other.hasGaps() && takesAnotherExonThan(other)) {
            return false;
        }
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

    /** Whether two spliced loci put an end of the read in different exons, as in two copies of a tandem array. */
    private boolean takesAnotherExonThan(Locus other) {
        int left = Math.max(readStart, other.readStart) + SURE_EXON_BASES;
        int right = Math.min(readEnd, other.readEnd) - 1 - SURE_EXON_BASES;
        return intronBases() > 0
                && other.intronBases() > 0
                && (Math.abs(diagonalAt(left) - other.diagonalAt(left)) > Scoring.BAND
                        || Math.abs(diagonalAt(right) - other.diagonalAt(right)) > Scoring.BAND);
    }
}
