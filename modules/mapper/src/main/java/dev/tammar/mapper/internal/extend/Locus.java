package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;

/** A place where a read may belong. It is gapless at first, and realigned with gaps only if it could then compete. */
public final class Locus extends LocalAlignment {
    /** Spliced loci that differ only in fewer bases at an end are one place. */
    private static final int SURE_EXON_BASES = 11;
    /** The length of the locus's contig if that is circular, and else 0. On a circle it may end past the contig's end. */
    public long circumference;

    /** Whether mate rescue has searched beside this locus, so that the other mate cannot lie there unseen. */
    public boolean hasAnchoredRescue;

    /** The part of the penalty that {@link Deamination} puts down to damage in an ancient read. */
    int damageCredit;

    /** The part of the penalty that gaps might save, if the budget denied {@link GapTrials} the attempt. */
    int untriedCredit;

    /** An optimistic estimate of the penalty of the read's span here, once it is aligned with gaps. */
    int spanEstimate;

    /** It is known that no alignment with gaps has a penalty of this or less. */
    int triedUpTo;

    /** Whether this turned out to be the same place as another locus, and is to be removed. */
    boolean isMerged;

    /** Whether {@link Realignments} has aligned it again. */
    boolean isRealigned;

    // Whether IntronTrials has had it, for a read of RNA.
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

    /** Whether another locus is the same place, as each diagonal of a gapped alignment is. */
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
