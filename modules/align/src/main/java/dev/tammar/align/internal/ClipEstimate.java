package dev.tammar.align.internal;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/**
 * A generous estimate, though no bound, of what gaps could take off the penalty of a hit's clipped end.
 *
 * <p>Idea: walk outward in half blocks, and score each block by whether it occurs within reach of the diagonal. That tells
 * the far side of a gap from an adapter or the other part of a chimera, on which aligning would be slow and in vain.
 */
final class ClipEstimate {
    private static final int BLOCK = Blocks.LENGTH;

    // At 10% errors a half block scores 2 on average, and these give it as much.
    private static final int FOUND = 7;
    private static final int MISSING = -2;

    /** What a gap may gain with no whole block beyond it. */
    private static final int UNSEEDED = 2;

    private final PackedText text;

    ClipEstimate(PackedText text) {
        this.text = text;
    }

    int gain(PackedQuery read, Hit hit, boolean atStart, int limit) {
        int clipped = atStart ? hit.readStart : read.length() - hit.readEnd;
        // No gap can cost more than the hit has earned.
        int reach = Math.min(Math.min(clipped, hit.score(read.length())), Wavefronts.BAND);
        long diagonal = hit.firstDiagonal();
        if (clipped < 2 * BLOCK || diagonal < reach || diagonal + read.length() + reach > text.length()) {
            return Scoring.clip(clipped);
        }
        // Inserted bases earn nothing, so they can be only half of the clip.
        int inserted = Math.min(Math.min(reach, clipped / 2), Wavefronts.mostInserted(limit));
        int deleted = Math.min(reach, Wavefronts.mostDeleted(limit));
        long lowest = diagonal - (atStart ? deleted : inserted);
        long highest = diagonal + (atStart ? inserted : deleted);
        int score = 0;
        int best = 0;
        long previous = ~Blocks.BITS;
        for (int distance = 0; distance + BLOCK <= clipped && score > best - BLOCK - reach / 2; distance += BLOCK / 2) {
            int offset = atStart ? hit.readStart - distance - BLOCK : hit.readEnd + distance;
            long block = read.window(offset) & Blocks.BITS;
            // A run of like blocks, as in poly-G, counts once.
            if (block != previous) {
                score += Blocks.occurs(block, text, lowest + offset, highest + offset) ? FOUND : MISSING;
                best = Math.max(best, score);
            }
            previous = block;
        }
        return Math.min(best + UNSEEDED, Scoring.clip(clipped));
    }
}
