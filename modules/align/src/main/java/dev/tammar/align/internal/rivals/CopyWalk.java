package dev.tammar.align.internal.rivals;

import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.index.internal.lce.Lce;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists where a copy differs from a read's locus, and estimates from those places alone what the read scores on it.
 *
 * <p>Idea: both are in the index, so a longest common extension jumps from one difference to the next in constant time,
 * however long the read. At an indel a few bases are compared, and the jumps go on. The index has only the forward
 * strand, so a reversed copy, and any on the way left, is compared by words. A copy that falls far behind is given up.
 *
 * <p>Cost: a jump for each difference, and about ten of those for a copy that is no rival.
 *
 * <p>Source: Landau and Vishkin, "Fast parallel and serial approximate string matching", J. Algorithms 10(2), 1989.
 */
final class CopyWalk {
    /** A copy that is so many mismatches behind can no longer change the mapping quality. */
    static final int DECISIVE_MISMATCHES = 8;

    /** The copies are compared for so many of a read's clipped bases too, as another may fit those. */
    private static final int CLIPPED_BASES = 32;

    /** Past an indel, the copies are in step again where so many bases match. */
    private static final int IN_STEP = 12;

    /** That is looked for within so many bases of each. */
    private static final int RADIUS = 24;

    /** A difference is a substitution if the 32 bases from it on have at most so many mismatches. */
    private static final int MOST_MISMATCHES = 5;

    /** The read may have a gap that the copy explains, if that is within so many bases of where the copies part. */
    private static final int GAP_REACH = 200;

    /** How a walk ended. */
    enum Outcome {
        /** The copy was compared along the whole read. */
        WHOLE,
        /** It fell too far behind. */
        BEHIND,
        /** It parts from the locus well before the read's end, or runs into the locus itself. */
        PARTED
    }

    private final LongQuery query;
    private final TextStrands reference;
    private final Lce lce;
    private final Scoring scoring;
    private final LongWork work;

    private final List<Copy.Difference> before = new ArrayList<>();
    private final List<Copy.Difference> after = new ArrayList<>();
    private long pivot;
    private long shift;
    private int estimate;

    // The walk in hand, along the strands on which it runs forward.
    private boolean isLeftward;
    private long own;
    private long other;

    CopyWalk(LongQuery query, TextStrands reference, Lce lce, Scoring scoring, LongWork work) {
        this.query = query;
        this.reference = reference;
        this.lce = lce;
        this.scoring = scoring;
        this.work = work;
    }

    /** Compares a locus with the copy that has the same bases around a pivot, so many positions away. */
    Outcome walk(AlignedLocus locus, long newPivot, long newShift) {
        work.copiesCompared++;
        pivot = newPivot;
        shift = newShift;
        estimate = 0;
        before.clear();
        after.clear();
        // First the way on which the locus reads as the index has it.
        Outcome outcome = walkOneWay(locus, reference.isReverse(pivot));
        return outcome == Outcome.WHOLE ? walkOneWay(locus, !reference.isReverse(pivot)) : outcome;
    }

    /** That of the last walk, if it was whole. */
    Copy copy() {
        return new Copy(pivot, shift, List.copyOf(before), List.copyOf(after), estimate);
    }

    private Outcome walkOneWay(AlignedLocus locus, boolean leftward) {
        isLeftward = leftward;
        own = turned(pivot);
        other = turned(pivot + shift);
        long clipped = leftward ? locus.alignment.start(Side.QUERY) : query.length() - locus.alignment.end(Side.QUERY);
        long alignedEnd = turned(leftward ? locus.start : locus.end);
        long end = alignedEnd + Math.min(clipped, CLIPPED_BASES);
        while (true) {
            int shared = jump((int) (end - own));
            own += shared;
            other += shared;
            if (own >= end) {
                return Outcome.WHOLE;
            }
            if (alignedEnd - own < IN_STEP || !passDifference(locus, alignedEnd)) {
                return stop(locus);
            }
            if (own == other) {
                return Outcome.PARTED;
            }
            if (estimate <= -DECISIVE_MISMATCHES * scoring.mismatchPenalty()) {
                return Outcome.BEHIND;
            }
        }
    }

    /** Turns a place on the walk's strand into one on the locus's, or back. */
    private long turned(long position) {
        return isLeftward ? reference.mirror(position) : position;
    }

    private int jump(int limit) {
        if (reference.isReverse(own) || reference.isReverse(other) || limit <= Bases.PER_WORD) {
            return reference.shared(own, reference, other, limit);
        }
        long shared = lce.between(own, other, limit);
        work.kangarooJumps++;
        work.rangeMinima += lce.takesRangeMinimum(shared) ? 1 : 0;
        return (int) shared;
    }

    /** Returns false if the copies do not come into step again. */
    private boolean passDifference(AlignedLocus locus, long alignedEnd) {
        long ownWord = reference.window(own);
        long otherWord = reference.window(other);
        long otherRoom = reference.otherMask(other) == 0 && reference.otherMask(other + Bases.PER_WORD) == 0
                ? 2 * Bases.PER_WORD
                : reference.contigEnd(other - 1) - other;
        if (otherRoom <= IN_STEP) {
            return false;
        }
        if (Long.bitCount(Bases.mismatches(ownWord, otherWord)) <= MOST_MISMATCHES) {
            long position = isLeftward ? turned(own) - 1 : own;
            note(own, own + 1, substitution(locus, position, isLeftward ? turned(other) - 1 : other), 1, 1);
            return true;
        }
        long ownNext = reference.window(own + Bases.PER_WORD);
        long otherNext = reference.window(other + Bases.PER_WORD);
        for (int far = 1; far <= Math.min(RADIUS, Math.min(otherRoom, alignedEnd - own) - IN_STEP); far++) {
            long ownFar = Bases.join(ownWord, ownNext, far);
            long otherFar = Bases.join(otherWord, otherNext, far);
            for (int near = far; near >= 0; near--) {
                if (Bases.leadingMatches(ownFar ^ Bases.join(otherWord, otherNext, near)) >= IN_STEP) {
                    return passIndel(locus, far, near);
                }
                if (Bases.leadingMatches(otherFar ^ Bases.join(ownWord, ownNext, near)) >= IN_STEP) {
                    return passIndel(locus, near, far);
                }
            }
        }
        return false;
    }

    private int substitution(AlignedLocus locus, long position, long copyPosition) {
        int edit = locus.editAt(position);
        if (locus.operation(edit) == Cigar.EQUAL) {
            return -scoring.mismatchPenalty();
        }
        boolean fitsCopy = locus.operation(edit) == Cigar.DIFFERENT
                && query.matches(locus.offsetAt(edit, position), reference, copyPosition);
        return fitsCopy ? scoring.mismatchPenalty() : 0;
    }

    /** Where the read has errors of its own nearby, only an alignment can tell, and the estimate is 0. */
    private boolean passIndel(AlignedLocus locus, int ownBases, int otherBases) {
        int gap = Math.abs(ownBases - otherBases);
        long mirror = reference.mirror(ownBases > otherBases ? own : other);
        long from = own - (gap == 0 ? 0 : reference.shared(mirror, reference, mirror - gap, GAP_REACH));
        long to = own + ownBases;
        long low = Math.min(turned(from), turned(to));
        boolean isClean = locus.matchesAll(low - IN_STEP / 2, low + to - from + IN_STEP / 2);
        int loss = scoring.gapPrice(otherBases - ownBases)
                + scoring.mismatchPenalty() * Math.ceilDiv(Math.min(ownBases, otherBases), 4);
        note(from, to, isClean ? -loss : 0, ownBases, otherBases);
        return true;
    }

    private void note(long from, long to, int gain, int ownBases, int otherBases) {
        own += ownBases;
        other += otherBases;
        add(from, to, gain, false);
    }

    private void add(long from, long to, int gain, boolean isLast) {
        estimate += gain;
        long start = turned(isLeftward ? to : from);
        (isLeftward ? before : after)
                .add(new Copy.Difference(start, start + to - from, turned(other) - turned(own), gain, isLast));
    }

    /** Where the copies part, the copy is still a rival if little of the read is left, or the read has a long gap there. */
    private Outcome stop(AlignedLocus locus) {
        long position = turned(own);
        long weightLeft =
                isLeftward ? locus.weightBefore(position) : locus.alignment.weight() - locus.weightBefore(position);
        boolean mayExplainGap = locus.hasLongGap(position - GAP_REACH, position + GAP_REACH);
        if (!mayExplainGap && weightLeft > 2L * DECISIVE_MISMATCHES * scoring.mismatchPenalty()) {
            return Outcome.PARTED;
        }
        add(own, own, mayExplainGap ? 0 : (int) -Math.max(weightLeft - 2L * IN_STEP * scoring.match(), 0) / 2, true);
        return Outcome.WHOLE;
    }
}
