package dev.tammar.search.internal;

import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * The edit-distance filter of {@link PrefixFilter}, extended to more than 64 letters. It is for a k so large that any
 * sequence would pass on 64.
 *
 * <p>Idea: unrelated sequences differ by about one edit per two letters, so 3k letters are enough to tell them from a
 * true site.
 *
 * <p>Cost: about k / 20 word steps a position, where aligning takes k jumps.
 */
final class LongPrefixFilter {
    private final PackedText text;

    /**
     * For each base and each word, a bit for every pattern letter that matches the base. The last letter has the top
     * bit, and unused bits match every base.
     */
    private long[] matching = new long[0];

    private long[] rises = matching;
    private long[] falls = matching;
    private int words;
    private int letters;
    private int k;

    LongPrefixFilter(PackedText text) {
        this.text = text;
    }

    void set(Pattern pattern) {
        words = Costs.prefixWords(pattern);
        letters = Math.min(words * Long.SIZE, pattern.length);
        k = pattern.k;
        if (words == 1) {
            return;
        }
        matching = new long[4 * words];
        rises = new long[words];
        falls = new long[words];
        int unused = words * Long.SIZE - letters;
        for (int bit = 0; bit < words * Long.SIZE; bit++) {
            long bases = bit < unused ? -1 : pattern.bases(bit - unused);
            for (int base = 0; base < 4; base++) {
                matching[base * words + bit / Long.SIZE] |= ((bases >>> base) & 1) << bit;
            }
        }
    }

    /**
     * Returns false if the pattern cannot align with at most k edits on the diagonals {@code [from, to)}. True means
     * that it may, and the caller must still align it.
     */
    boolean passes(long from, long to) {
        if (words == 1) {
            return true;
        }
        Arrays.fill(rises, -1L);
        Arrays.fill(falls, 0);
        rises[0] <<= words * Long.SIZE - letters;
        int score = letters;
        long end = Math.min(text.length(), to + k + letters);
        for (long position = Math.max(0, from - k); position < end && score > k; position++) {
            score += step(text.base(position) * words);
        }
        return score <= k;
    }

    /**
     * Advances Myers's algorithm by one genome base, and returns the change in the edit distance: -1, 0 or 1. Each word
     * passes the change in its own last row to the next word as a carry.
     */
    private int step(int firstWord) {
        long carriedPlus = 0;
        long carriedMinus = 0;
        for (int word = 0; word < words; word++) {
            long up = rises[word];
            long vertical = matching[firstWord + word] | falls[word];
            long equal = matching[firstWord + word] | carriedMinus;
            long horizontal = (((equal & up) + up) ^ up) | equal;
            long plus = falls[word] | ~(horizontal | up);
            long minus = up & horizontal;
            long shiftedPlus = (plus << 1) | carriedPlus;
            rises[word] = (minus << 1) | carriedMinus | ~(vertical | shiftedPlus);
            falls[word] = shiftedPlus & vertical;
            carriedPlus = plus >>> 63;
            carriedMinus = minus >>> 63;
        }
        return (int) (carriedPlus - carriedMinus);
    }
}
