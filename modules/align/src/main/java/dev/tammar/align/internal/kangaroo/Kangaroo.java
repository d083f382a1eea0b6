package dev.tammar.align.internal.kangaroo;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.QueryLce;
import dev.tammar.index.internal.search.AnchoredQuery;

/**
 * Counts the mismatches between a pattern and one place in the text.
 *
 * <p>Idea: where mismatches are dense, count them a word at a time. After a word with none, one longest common extension
 * jumps to the word that has the next.
 *
 * <p>Cost: at most k + 1 jumps and twice as many words, whatever the pattern's length. Over an {@link AnchoredQuery}
 * each jump takes constant time.
 *
 * <p>Source: Landau and Vishkin, "Efficient string matching with k mismatches", TCS 43, 1986; Galil and Giancarlo,
 * "Improved string matching with k mismatches", SIGACT News 17(4), 1986.
 */
public final class Kangaroo {
    private Kangaroo() {}

    /**
     * The number of mismatches, or more than k if they are too many or one is in a flank. The pattern must end within
     * the text. A separator counts as one mismatch, so keeping to one contig is the caller's job.
     */
    public static int mismatches(MaskedPattern pattern, PackedText text, QueryLce lce, long origin) {
        int count = 0;
        for (int offset = 0; offset < pattern.length && count <= pattern.k; ) {
            int word = offset / Bases.PER_WORD;
            long position = origin + (long) word * Bases.PER_WORD;
            long misses = pattern.misses(word, text.window(position));
            if (text.breaks().isNear(position)) {
                misses |= text.breakMask(position) & pattern.inside(word);
            }
            count += (misses & pattern.rigid(word)) == 0 ? Long.bitCount(misses) : pattern.length;
            offset = (word + 1) * Bases.PER_WORD;
            if (pattern.length - offset > Extender.SHORT && misses == 0) {
                offset += lce.between(offset, origin + offset);
            }
        }
        return count;
    }
}
