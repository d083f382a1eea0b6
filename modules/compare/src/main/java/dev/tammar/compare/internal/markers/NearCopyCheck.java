package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.PackedText;

/**
 * Tests exactly whether a seed hit extends to a near copy, as {@link Similarity} defines both. One instance serves one
 * thread.
 *
 * <p>Idea: the seed is the best-scoring part of its near copy. So any score lost outside it must be regained by parts
 * that score no more than the seed, which bounds how far an extension's score may drop on either side.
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

    /**
     * Returns whether a near copy's seed starts at {@code at} in {@code markers} and {@code position} in
     * {@code neighbours}. If so, passes the similar range of {@code markers} to {@code alike}.
     */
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
                    alike.accept(at - before.similarLength, at + Math.max(1, after.similarLength));
                    return true;
                }
            }
        }
        return false;
    }
}
