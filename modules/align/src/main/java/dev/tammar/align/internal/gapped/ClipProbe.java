package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * Tests cheaply whether a short read's alignment resumes beyond a clip, past gaps or a cluster of errors, and how large
 * a search would get there.
 *
 * <p>Idea: walk outward in steps of 4 bases, find each 8-mer on the nearest diagonal that has it, and keep an
 * optimistic score. That distinguishes a gap from an adapter or the other half of a chimera, where gapped alignment
 * would be slow and find nothing.
 */
final class ClipProbe {
    private static final int STEP = Blocks.LENGTH / 2;

    // The score, in matches, of a step whose 8-mer is found, and of one whose 8-mer is missing. At 10% errors they
    // average 2, as real alignment would.
    private static final int FOUND = 6;
    private static final int MISSING = -1;

    /** The walk ends after this many bases without a matching 8-mer, plus those that an insertion could explain. */
    private static final int LONGEST_BLANK = 40;

    /**
     * An 8-mer found more than this many diagonals from the previous one may be chance, so the next step must match
     * too.
     */
    private static final int NEAR = 4;

    private static final int NONE = Integer.MAX_VALUE;

    /** The number of 32-base reference windows searched so far. */
    long work;

    private final PackedText text;
    private final Scoring scoring;
    private PackedQuery read = new PackedQuery();
    private long diagonal;
    private boolean isLeftward;

    // The lowest and highest diagonals that an affordable gap can reach, relative to the alignment's.
    private int lowest;
    private int highest;

    ClipProbe(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
    }

    /**
     * Returns whether the alignment resumes beyond its clipped end, and widens {@code reach} enough to get there.
     *
     * @param offset the read offset at which the alignment ends
     * @param position the text position at which it ends
     * @param earned the alignment's score, which limits what a gap may cost
     */
    boolean resumes(ReadStrand strand, int offset, long position, boolean leftward, int earned, Reach reach) {
        read = strand.bases;
        diagonal = position - offset;
        isLeftward = leftward;
        int clipped = isLeftward ? offset : read.length() - offset;
        int clipPenalty = scoring.clipPenalty(strand.strand, isLeftward, clipped);
        int affordable = Math.min(earned, clipPenalty);
        int deleted = scoring.mostDeleted(affordable);
        // Inserted bases earn nothing, so at most half of the clip can be an insertion.
        int inserted = Math.clamp(
                (affordable - scoring.insertionOpen()) / scoring.insertionExtend(),
                0,
                Math.min(clipped / 2, Scoring.BAND));
        lowest = isLeftward ? -deleted : -inserted;
        highest = isLeftward ? inserted : deleted;
        // The score is the gain over keeping the clip. It starts at the fixed clip penalty, which is clipPenalty
        // without the clipped bases' match scores. STEP more matches are added, because the first 8-mer has 4 more
        // bases than a step earns.
        int score = clipPenalty + scoring.match() * (STEP - clipped);
        int shift = 0;
        int lastFound = 0;
        boolean resumes = false;
        for (int distance = 0;
                distance + Blocks.LENGTH <= clipped
                        && distance - lastFound <= LONGEST_BLANK + inserted
                        && (!resumes || score < 2 * scoring.dropOff());
                distance += STEP) {
            int next = nearestShift(isLeftward ? offset - distance - Blocks.LENGTH : offset + distance, shift);
            if (next == NONE) {
                score += scoring.match() * MISSING;
                continue;
            }
            int gap = isLeftward ? shift - next : next - shift;
            int blank = Math.max(distance - lastFound + Math.min(gap, 0), 0);
            reach.passOver(gap, blank);
            score += scoring.match() * (FOUND + Math.max(-gap, 0) / STEP) - scoring.gapPrice(gap);
            resumes |= score > 0;
            shift = next;
            lastFound = distance + STEP;
        }
        return resumes;
    }

    /**
     * Returns the diagonal nearest to {@code last} on which the read's 8-mer at {@code offset} matches, or
     * {@link #NONE}.
     */
    private int nearestShift(int offset, int last) {
        long block = read.window(offset);
        long origin = diagonal + offset;
        int first = (int) Math.max(lowest, STEP - origin);
        int end = (int) Math.min(highest + 1L, text.length() - origin);
        if (last >= first && last < end && ((block ^ text.window(origin + last)) & Blocks.BITS) == 0) {
            return last;
        }
        int nearest = NONE;
        for (int from = first; from < end; from += Blocks.PER_WINDOW, work++) {
            long found = Blocks.occurrences(block, text.window(origin + from), Math.min(end - from, Blocks.PER_WINDOW));
            for (; found != 0; found ^= Long.highestOneBit(found)) {
                int shift = from + Bases.leadingMatches(found);
                if ((nearest == NONE || Math.abs(shift - last) < Math.abs(nearest - last))
                        && (Math.abs(shift - last) <= NEAR || matchesAnotherStep(offset, origin + shift))) {
                    nearest = shift;
                }
            }
        }
        return nearest;
    }

    private boolean matchesAnotherStep(int offset, long position) {
        int step = isLeftward ? -STEP : STEP;
        return offset + step >= 0
                && offset + step + Blocks.LENGTH <= read.length()
                && ((read.window(offset + step) ^ text.window(position + step)) & Blocks.BITS) == 0;
    }
}
