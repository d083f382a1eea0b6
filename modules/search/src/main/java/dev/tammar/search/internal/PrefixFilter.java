package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * Tells where a pattern's first 64 letters are within k edits of the text, at a few operations a position.
 *
 * <p>It reads a break as A and lets the flanks differ, so it passes more places than are sites, and never fewer.
 *
 * <p>Source: Myers, "A fast bit-vector algorithm for approximate string matching based on dynamic programming", J. ACM
 * 46(3), 1999.
 */
final class PrefixFilter {
    private final PackedText text;

    /** For each base, the letters that match it. The last letter has the top bit, and the unused bits match all. */
    private final long[] matching = new long[4];

    private int letters;
    private int k;

    // The column of the table, as the rows at which it rises and falls, and its last value.
    private long rises;
    private long falls;
    private int score;
    private long position;

    PrefixFilter(PackedText text) {
        this.text = text;
    }

    void set(Pattern pattern) {
        letters = Math.min(Long.SIZE, pattern.length);
        k = pattern.k;
        Arrays.fill(matching, -1L);
        for (int offset = 0; offset < letters; offset++) {
            long bases = pattern.bases(offset);
            for (int base = 0; base < 4; base++) {
                matching[base] = (matching[base] >>> 1) | ((bases >>> base) << 63);
            }
        }
    }

    /** Whether an alignment that starts and stays within k of this origin's diagonal could be a site. */
    boolean passes(long origin) {
        start(origin - k);
        return next(origin + k + 1) <= origin + k;
    }

    /** Forgets the text before a position. */
    void start(long from) {
        position = Math.max(0, from);
        rises = -1L << (Long.SIZE - letters);
        falls = 0;
        score = letters;
    }

    /** Reads on, and returns the next diagonal on which the letters end within k edits, or {@code limit}. */
    long next(long limit) {
        long end = Math.min(text.length(), limit + letters - 1);
        while (position < end) {
            if (readWord((int) Math.min(Bases.PER_WORD, end - position))) {
                return position - letters;
            }
        }
        return limit;
    }

    /** Reads so many bases, but stops after one at which the score is within k. */
    private boolean readWord(int count) {
        long window = text.window(position);
        long up = rises;
        long down = falls;
        int last = score;
        int done = 0;
        do {
            long equal = matching[(int) (window >>> 62)];
            long vertical = equal | down;
            long horizontal = (((equal & up) + up) ^ up) | equal;
            long plus = down | ~(horizontal | up);
            long minus = up & horizontal;
            last += (int) (plus >>> 63) - (int) (minus >>> 63);
            up = (minus << 1) | ~(vertical | (plus << 1));
            down = (plus << 1) & vertical;
            window <<= 2;
        } while (++done < count && last > k);
        rises = up;
        falls = down;
        score = last;
        position += done;
        return last <= k;
    }
}
