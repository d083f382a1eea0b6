package dev.tammar.search.internal;

import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * The test of {@link PrefixFilter} over several words, for a k so large that any text passes on 64 letters.
 *
 * <p>Idea: unrelated sequences are about one edit in two letters apart, so 3k letters tell them from a site.
 *
 * <p>Cost: about k / 20 word steps a position, where aligning takes k jumps.
 */
final class LongPrefixFilter {
    private final PackedText text;

    /** For each base and word, the letters that match it. The last has the top bit, and the unused bits match all. */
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

    /** Whether an alignment that ends on a range of diagonals could be a site. */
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

    /** Reads a base, and returns how the last row changes. Each word hands that of its own last row to the next. */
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
