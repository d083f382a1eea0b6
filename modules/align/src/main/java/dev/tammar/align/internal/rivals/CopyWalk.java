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
 * Lists the differences between a long read's locus and another copy of it, and estimates from those alone the read's
 * score on the copy.
 *
 * <p>Idea: both copies are in the index, so a longest common extension query jumps from one difference to the next in
 * constant time, however long the read. At an indel a few bases are compared to find the new diagonal. The index has
 * only the forward strand, so leftward walks and reversed copies are compared 32 bases at a time. A copy whose score
 * falls far behind is abandoned.
 *
 * <p>Cost: one jump for each difference, and about ten jumps for a copy that cannot compete.
 *
 * <p>Source: Landau and Vishkin, "Fast parallel and serial approximate string matching", J. Algorithms 10(2), 1989.
 */
final class CopyWalk {
    /** A copy that trails the locus by this many mismatches can no longer affect the MAPQ. */
    static final int DECISIVE_MISMATCHES = 8;

    /** The comparison continues this many bases into the read's clipped ends, since another copy may match those. */
    private static final int CLIPPED_BASES = 32;

    /** After an indel, the two copies count as back in register where this many bases match. */
    private static final int RESYNC_MATCHES = 12;

    /** The most bases skipped in either copy when looking for where they are back in register. */
    private static final int RADIUS = 24;

    /**
     * A difference counts as a substitution, not an indel, if the 32 bases that start with it have at most this many
     * mismatches.
     */
    private static final int MOST_MISMATCHES = 5;

    /**
     * If the read has a long gap within this many bases of where the copies diverge, the other copy may explain that
     * gap.
     */
    private static final int GAP_REACH = 200;

    /** How the comparison of a copy with the locus ended. */
    enum Outcome {
        /** The copy was compared along the whole read. */
        WHOLE,
        /** The read's estimated score on the copy fell too far behind its score on the locus. */
        BEHIND,
        /** The copy stops resembling the locus well before the read's end, or turns out to be the locus itself. */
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

    // The current walk's direction, and its positions in the locus (own) and in the copy (other). A leftward walk runs
    // forward on the opposite strands.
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

    /**
     * Compares the locus with a copy, outward from position {@code newPivot} of the locus, which matches
     * {@code newPivot + newShift}.
     */
    Outcome walk(AlignedLocus locus, long newPivot, long newShift) {
        work.copiesCompared++;
        pivot = newPivot;
        shift = newShift;
        estimate = 0;
        before.clear();
        after.clear();
        // Walk first in the direction that follows the reference's forward strand, where jumps take constant time.
        Outcome outcome = walkOneWay(locus, reference.isReverse(pivot));
        return outcome == Outcome.WHOLE ? walkOneWay(locus, !reference.isReverse(pivot)) : outcome;
    }

    /** Returns the copy that the last walk compared. Its outcome must have been {@link Outcome#WHOLE}. */
    Copy copy() {
        return new Copy(pivot, shift, List.copyOf(before), List.copyOf(after), estimate);
    }

    private Outcome walkOneWay(AlignedLocus locus, boolean leftward) {
        isLeftward = leftward;
        own = convert(pivot);
        other = convert(pivot + shift);
        long clipped = leftward ? locus.alignment.start(Side.QUERY) : query.length() - locus.alignment.end(Side.QUERY);
        long alignedEnd = convert(leftward ? locus.start : locus.end);
        long end = alignedEnd + Math.min(clipped, CLIPPED_BASES);
        while (true) {
            int shared = jump((int) (end - own));
            own += shared;
            other += shared;
            if (own >= end) {
                return Outcome.WHOLE;
            }
            if (alignedEnd - own < RESYNC_MATCHES || !passDifference(locus, alignedEnd)) {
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

    /** Converts a position on the strand being walked to one on the locus's strand, or back. */
    private long convert(long position) {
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

    /**
     * Records the difference at the current position and steps past it. Returns false if the copies do not get back in
     * register.
     */
    private boolean passDifference(AlignedLocus locus, long alignedEnd) {
        long ownWord = reference.window(own);
        long otherWord = reference.window(other);
        long otherRoom = reference.otherMask(other) == 0 && reference.otherMask(other + Bases.PER_WORD) == 0
                ? 2 * Bases.PER_WORD
                : reference.contigEnd(other - 1) - other;
        if (otherRoom <= RESYNC_MATCHES) {
            return false;
        }
        if (Long.bitCount(Bases.mismatches(ownWord, otherWord)) <= MOST_MISMATCHES) {
            long position = isLeftward ? convert(own) - 1 : own;
            note(own, own + 1, substitution(locus, position, isLeftward ? convert(other) - 1 : other), 1, 1);
            return true;
        }
        long ownNext = reference.window(own + Bases.PER_WORD);
        long otherNext = reference.window(other + Bases.PER_WORD);
        for (int far = 1; far <= Math.min(RADIUS, Math.min(otherRoom, alignedEnd - own) - RESYNC_MATCHES); far++) {
            long ownFar = Bases.join(ownWord, ownNext, far);
            long otherFar = Bases.join(otherWord, otherNext, far);
            for (int near = far; near >= 0; near--) {
                if (Bases.leadingMatches(ownFar ^ Bases.join(otherWord, otherNext, near)) >= RESYNC_MATCHES) {
                    return passIndel(locus, far, near);
                }
                if (Bases.leadingMatches(otherFar ^ Bases.join(ownWord, ownNext, near)) >= RESYNC_MATCHES) {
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

    /**
     * Records an indel between the copies and steps past it. Its estimate is 0 if the read has errors nearby, since
     * only realignment can tell.
     */
    private boolean passIndel(AlignedLocus locus, int ownBases, int otherBases) {
        int gap = Math.abs(ownBases - otherBases);
        long mirror = reference.mirror(ownBases > otherBases ? own : other);
        long from = own - (gap == 0 ? 0 : reference.shared(mirror, reference, mirror - gap, GAP_REACH));
        long to = own + ownBases;
        long low = Math.min(convert(from), convert(to));
        boolean isClean = locus.matchesAll(low - RESYNC_MATCHES / 2, low + to - from + RESYNC_MATCHES / 2);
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
        long start = convert(isLeftward ? to : from);
        (isLeftward ? before : after)
                .add(new Copy.Difference(start, start + to - from, convert(other) - convert(own), gain, isLast));
    }

    /**
     * Ends a walk where the copies diverge. The copy still competes if little of the read is left, or if the read has a
     * long gap there.
     */
    private Outcome stop(AlignedLocus locus) {
        long position = convert(own);
        long weightLeft =
                isLeftward ? locus.weightBefore(position) : locus.alignment.weight() - locus.weightBefore(position);
        boolean mayExplainGap = locus.hasLongGap(position - GAP_REACH, position + GAP_REACH);
        if (!mayExplainGap && weightLeft > 2L * DECISIVE_MISMATCHES * scoring.mismatchPenalty()) {
            return Outcome.PARTED;
        }
        add(
                own,
                own,
                mayExplainGap ? 0 : (int) -Math.max(weightLeft - 2L * RESYNC_MATCHES * scoring.match(), 0) / 2,
                true);
        return Outcome.WHOLE;
    }
}
