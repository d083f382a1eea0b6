package dev.tammar.align.internal.rivals;

import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.TextStrands;
import java.util.List;

/**
 * Computes a long read's score on another copy of its locus, relative to its score on the locus, without realigning the
 * whole read.
 *
 * <p>Idea: away from the differences between the two copies, the read aligns to both in the same way. So only a short
 * window around each difference is aligned to both, bounded by exact matches that any good alignment contains.
 */
final class CopyScorer {
    /** The longest window that is realigned, in bases. For a longer one, the estimate from {@link CopyWalk} is used. */
    private static final int LONGEST_WINDOW = 400;

    /** The number of extra diagonals in the band when a window is realigned. */
    private static final int SLACK = 12;

    private final LongQuery query;
    private final TextStrands reference;
    private final LongAligner aligner;
    private final CigarList unused = new CigarList();

    CopyScorer(LongQuery query, TextStrands reference, LongAligner aligner) {
        this.query = query;
        this.reference = reference;
        this.aligner = aligner;
    }

    long gain(AlignedLocus locus, Copy copy) {
        return gainOneWay(locus, copy, true) + gainOneWay(locus, copy, false);
    }

    private long gainOneWay(AlignedLocus locus, Copy copy, boolean isLeftward) {
        List<Copy.Difference> differences = isLeftward ? copy.before() : copy.after();
        int direction = isLeftward ? -1 : 1;
        long gain = 0;
        long shift = copy.shift();
        for (int next = 0; next < differences.size(); ) {
            long near = nearCut(locus, differences.get(next), copy.pivot(), isLeftward);
            long far;
            long estimate = 0;
            Copy.Difference last;
            do {
                last = differences.get(next++);
                estimate += last.estimate();
                far = isLeftward ? locus.cutBefore(last.start()) : locus.cutAfter(last.end());
                if (last.isLast() || far == AlignedLocus.NO_CUT) {
                    return gain + gainToEnd(locus, near, shift, isLeftward);
                }
            } while (next < differences.size()
                    && direction * (nearCut(locus, differences.get(next), copy.pivot(), isLeftward) - far) < 0);
            gain += isLeftward
                    ? gainWithin(locus, far, near, last.shiftBeyond(), shift, estimate)
                    : gainWithin(locus, near, far, shift, last.shiftBeyond(), estimate);
            shift = last.shiftBeyond();
        }
        return gain;
    }

    /**
     * Returns where to start realigning around a difference: on the side facing {@code pivot}, where the comparison of
     * the copies began, and never beyond it.
     */
    private static long nearCut(AlignedLocus locus, Copy.Difference difference, long pivot, boolean isLeftward) {
        long cut = isLeftward ? locus.cutAfter(difference.end()) : locus.cutBefore(difference.start());
        return cut == AlignedLocus.NO_CUT ? pivot : isLeftward ? Math.min(cut, pivot) : Math.max(cut, pivot);
    }

    private long gainWithin(AlignedLocus locus, long from, long to, long shiftBefore, long shiftAfter, long estimate) {
        Box own = new Box(locus.offsetAt(from), locus.offsetAt(to), from, to);
        Box other = new Box(own.offset(), own.queryEnd(), from + shiftBefore, to + shiftAfter);
        if (Math.max(own.queryBases(), own.referenceBases()) > LONGEST_WINDOW || other.referenceBases() < 0) {
            return estimate;
        }
        return (long) aligner.score(other, SLACK) - aligner.score(own, SLACK);
    }

    private long gainToEnd(AlignedLocus locus, long cut, long shift, boolean isLeftward) {
        long offset = locus.offsetAt(cut);
        long position = cut + shift;
        Box rest = isLeftward
                ? new Box(0, offset, reference.contigStart(position), position).mirrored(query, reference)
                : new Box(offset, query.length(), position, reference.contigEnd(position));
        long weight = locus.alignment.weight();
        unused.clear();
        return aligner.extend(rest, weight, unused)
                - (isLeftward ? locus.weightBefore(cut) : weight - locus.weightBefore(cut));
    }
}
