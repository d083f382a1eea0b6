package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * Tells whether an alignment resumes beyond a clip, past gaps or a cluster of errors, and what it takes to get there.
 *
 * <p>Idea: walk outward in half blocks, follow each block to the nearest diagonal that has it, and keep a generous
 * score. That tells a gap from an adapter or the other part of a chimera, on which aligning would be slow and in vain.
 */
final class ClipProbe {
    private static final int STEP = Blocks.LENGTH / 2;

    // In matches. At 10% errors a step scores 2 on average, and these give it as much.
    private static final int FOUND = 6;
    private static final int MISSING = -1;

    /** Bases. After so many with no block, and those that a gap could insert, the walk ends. */
    private static final int LONGEST_BLANK = 40;

    /** Diagonals. A block that is further from the last may be chance, and so must match for another step. */
    private static final int NEAR = 4;

    private static final int NONE = Integer.MAX_VALUE;

    /** The windows of the text that were searched so far. */
    long work;

    private final PackedText text;
    private final Scoring scoring;
    private PackedQuery read = new PackedQuery();
    private long diagonal;
    private boolean isLeftward;

    // The diagonals within reach, counted from the alignment's.
    private int lowest;
    private int highest;

    ClipProbe(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
    }

    /**
     * Says whether the alignment resumes, and widens a reach to get there.
     *
     * @param offset where the alignment ends in the read, and {@code position} in the text
     * @param earned the alignment's score, which no gap can cost more than
     */
    boolean resumes(ReadStrand strand, int offset, long position, boolean leftward, int earned, Reach reach) {
        read = strand.bases;
        diagonal = position - offset;
        isLeftward = leftward;
        int clipped = isLeftward ? offset : read.length() - offset;
        int clipPenalty = scoring.clipPenalty(strand.strand, isLeftward, clipped);
        int affordable = Math.min(earned, clipPenalty);
        int deleted = scoring.mostDeleted(affordable);
        // Inserted bases earn nothing, so they can be only half of the clip.
        int inserted = Math.clamp(
                (affordable - scoring.insertionOpen()) / scoring.insertionExtend(),
                0,
                Math.min(clipped / 2, Scoring.BAND));
        lowest = isLeftward ? -deleted : -inserted;
        highest = isLeftward ? inserted : deleted;
        // An end of the alignment that is clipped no more, and the first block's second half, count from the start.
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

    /** The diagonal nearest to the last on which the block at an offset lies, or {@link #NONE}. */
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
