package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * Tries to improve a short read's gapless alignment with gaps, by extending from its longest exact match in both
 * directions. A side is extended only if the filters show that gaps could help there. One instance serves one thread.
 */
public final class GappedAligner {
    /**
     * The shortest clip, in bases, that {@link ClipProbe} may rule out. In a shorter one the alignment could resume
     * without a matching 8-mer.
     */
    private static final int LONG_CLIP = 32;

    private final PackedText text;
    private final Scoring scoring;
    private final Wavefronts wavefronts;
    private final GapFilter filter;
    private final ClipProbe probe;
    private final Reach unusedReach;
    private final Extension left;
    private final Extension right;
    private long alignments;

    // The read offset of the middle of the longest exact match, and the number of mismatches before it.
    private int anchor;
    private int mismatchesBefore;

    public GappedAligner(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
        wavefronts = new Wavefronts(scoring);
        filter = new GapFilter(text, scoring);
        probe = new ClipProbe(text, scoring);
        unusedReach = new Reach(scoring);
        left = new Extension(text, scoring, wavefronts, probe, true);
        right = new Extension(text, scoring, wavefronts, probe, false);
    }

    /** Returns the number of alignments so far that passed the filters and were extended. */
    public long alignments() {
        return alignments;
    }

    /** Returns the total work done so far, in wavefront cells. */
    public long cells() {
        return wavefronts.work + probe.work;
    }

    /**
     * Replaces a gapless alignment by a gapped one, if that has a lower penalty that is also at most {@code limit}.
     * Returns whether it did. Gaps are left-aligned.
     */
    public boolean improve(ReadStrand read, LocalAlignment alignment, int limit) {
        int most = Math.min(limit, alignment.penalty - 1);
        if (most < scoring.cheapestGap()) {
            return false;
        }
        findAnchor(read, alignment);
        int gaplessLeft = scoring.leftClipPenalty(read.strand, alignment.readStart)
                + mismatchesBefore * scoring.mismatchPenalty();
        int gaplessRight = alignment.penalty - gaplessLeft;
        boolean isLeftDead = isDeadEnd(read, alignment, true);
        boolean isRightDead = isDeadEnd(read, alignment, false);
        // Even where the alignment does not resume, a gap may save a few clipped bases. Try that only if it is already
        // within the limit.
        int saving = alignment.penalty <= limit ? scoring.cheapestGap() : 0;
        // Bases outside the span are adapter or noise, and not worth saving.
        int leftSaving = alignment.readStart > read.spanStart ? saving : 0;
        int rightSaving = alignment.readEnd < read.spanEnd ? saving : 0;
        int leftClip = isLeftDead ? scoring.leftClipPenalty(read.strand, alignment.readStart) - leftSaving : 0;
        int rightClip = isRightDead
                ? scoring.rightClipPenalty(read.strand, read.length() - alignment.readEnd) - rightSaving
                : 0;

        long diagonal = alignment.firstDiagonal();
        int from = isLeftDead ? alignment.readStart : 0;
        int to = isRightDead ? alignment.readEnd : read.length();
        int leastLeft = leftClip
                + leastPenalty(read, from, anchor, diagonal, gaplessLeft - leftClip, most - leftClip - rightClip);
        int leastRight = rightClip
                + leastPenalty(read, anchor, to, diagonal, gaplessRight - rightClip, most - leastLeft - rightClip);

        if (leastLeft + leastRight > most) {
            return false;
        }
        alignments++;
        if (leastRight == gaplessRight
                || !right.extend(read, alignment, anchor, Math.min(gaplessRight - 1, most - leastLeft), isRightDead)) {
            right.keepGapless(alignment.readEnd - anchor, gaplessRight);
        }
        if (leastLeft == gaplessLeft
                || right.penalty + leastLeft > most
                || !left.extend(read, alignment, anchor, Math.min(gaplessLeft - 1, most - right.penalty), isLeftDead)) {
            left.keepGapless(anchor - alignment.readStart, gaplessLeft);
        }

        if (left.penalty + right.penalty > most) {
            return false;
        }
        joinExtensions(alignment);
        alignment.cigar.shiftGapsLeft(read.codes, alignment.readStart, text, alignment.start);
        return true;
    }

    private void findAnchor(ReadStrand read, LocalAlignment alignment) {
        int runStart = alignment.readStart;
        int longest = -1;
        int mismatches = 0;
        for (int offset = runStart; offset <= alignment.readEnd; offset += Bases.PER_WORD) {
            // The alignment's end counts as one more mismatch, which ends the last run.
            long inside = Bases.firstBases((long) alignment.readEnd - offset);
            long marks = read.bases.mismatches(offset, text, alignment.firstDiagonal() + offset) & inside;
            for (marks |= Long.highestOneBit(~inside); marks != 0; marks ^= Long.highestOneBit(marks)) {
                int runEnd = offset + Bases.leadingMatches(marks);
                if (runEnd - runStart > longest) {
                    longest = runEnd - runStart;
                    anchor = (runStart + runEnd) >>> 1;
                    mismatchesBefore = mismatches;
                }
                mismatches++;
                runStart = runEnd + 1;
            }
        }
    }

    /** Returns whether one end of the alignment has a long clip in which it does not resume. */
    private boolean isDeadEnd(ReadStrand read, LocalAlignment alignment, boolean isLeft) {
        int end = isLeft ? alignment.readStart : alignment.readEnd;

        return (isLeft ? end : read.length() - end) >= LONG_CLIP
                && !probe.resumes(read, end, alignment.firstDiagonal() + end, isLeft, alignment.score, unusedReach);
    }

    /**
     * Returns a lower bound on the penalty of the read's bases in {@code [from, to)}. It is {@code gapless}, their
     * current penalty, if gaps cannot do better within {@code limit}.
     */
    private int leastPenalty(ReadStrand read, int from, int to, long diagonal, int gapless, int limit) {
        int most = Math.min(limit, gapless - 1);
        if (most < scoring.cheapestGap()) {
            return gapless;
        }
        int least = Math.max(scoring.cheapestGap(), filter.leastPenalty(read.bases, from, to, diagonal, most));
        return least > most ? gapless : least;
    }

    private void joinExtensions(LocalAlignment alignment) {
        long position = alignment.firstDiagonal() + anchor;
        alignment.readStart = anchor - left.readBases;
        alignment.readEnd = anchor + right.readBases;
        alignment.start = position - left.textBases;
        alignment.end = position + right.textBases;
        alignment.setPenalty(left.penalty + right.penalty, scoring);
        for (int i = left.path.size() - 1; i >= 0; i--) {
            alignment.cigar.add(left.path.get(i));
        }
        for (int i = 0; i < right.path.size(); i++) {
            alignment.cigar.add(right.path.get(i));
        }
    }
}
