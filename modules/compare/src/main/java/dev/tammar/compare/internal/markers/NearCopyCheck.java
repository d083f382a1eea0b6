package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.PackedText;

/**
 * Tells exactly whether a seed is that of a near copy. One instance serves one thread.
 *
 * <p>Idea: the seed is the best part of its near copy, so whatever the rest loses it regains with parts that score no
 * more. That bounds how far a path may fall on either side.
 */
final class NearCopyCheck {
    private final Similarity similarity;
    private final SeedExtension before;
    private final SeedExtension after;

    NearCopyCheck(Similarity similarity) {
        this.similarity = similarity;
        before = new SeedExtension(similarity);
        after = new SeedExtension(similarity);
    }

    /** If a near copy's seed starts at these two positions, reports the markers' range that is alike, and returns true. */
    boolean check(PackedText markers, long at, PackedText neighbours, long position, BitArray.RunSink alike) {
        after.load(markers, at, neighbours, position, false);
        after.extend(0, true);
        if (after.bestScore < similarity.seedScore) {
            return false;
        }
        before.load(markers, at, neighbours, position, true);
        before.extend(similarity.seedScore - 2 * after.bestScore, false);
        for (int left = 0; left <= before.errors; left++) {
            for (int right = 0; right <= after.errors; right++) {
                if (similarity.isNearCopy(before.matches[left] + after.matches[right], left + right)) {
                    alike.accept(at - before.likeLetters, at + Math.max(1, after.likeLetters));
                    return true;
                }
            }
        }
        return false;
    }
}
