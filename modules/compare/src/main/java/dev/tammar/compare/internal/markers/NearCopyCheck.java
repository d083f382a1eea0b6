package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.PackedText;

/**
 * Tests exactly whether a seed hit extends to a near copy: a match between a candidate marker and a neighbour genome at
 * the identity threshold. Here a seed is not an exact match, but the best-scoring part of a near copy (see
 * {@link Similarity}). One instance serves one thread.
 *
 * <p>Idea: a near copy must reach a minimum total score. So if its score drops outside the seed, later matches have to
 * make up for the drop. No stretch of those matches can score more than the seed, or that stretch would be the seed.
 * This limits how deep a drop the extension must explore on either side.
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
     * Returns whether the seed hit at {@code at} in {@code markers} and {@code position} in {@code neighbours} extends
     * to a near copy: a match at the identity threshold. If so, passes the matching range of {@code markers} to
     * {@code alike}.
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
