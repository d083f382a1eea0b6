package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * A quick filter that finds where the first 64 letters of a pattern are within k edits of the genome. It uses Myers's
 * bit-parallel algorithm, at a few operations per position.
 *
 * <p>It reads Ns and contig ends as A, and allows edits in the PAM and the exact 3' end. So it may pass positions that
 * are not sites, but never misses a site.
 *
 * <p>Source: Myers, "A fast bit-vector algorithm for approximate string matching based on dynamic programming", J. ACM
 * 46(3), 1999.
 */
final class PrefixFilter {
    private final PackedText text;

    /**
     * For each base, a bit for every pattern letter that matches it. The last letter has the top bit, and unused bits
     * match every base.
     */
    private final long[] matching = new long[4];

    private int letters;
    private int k;

    // The current column of the edit-distance table: the rows where its value rises by one, the rows where it falls by
    // one, and its last value.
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

    /**
     * Whether the pattern could align with at most k edits when it starts within k bases of the genome position
     * {@code origin}.
     */
    boolean passes(long origin) {
        start(origin - k);
        return next(origin + k + 1) <= origin + k;
    }

    /** Restarts the filter at the genome position {@code from}, so that no alignment starts before it. */
    void start(long from) {
        position = Math.max(0, from);
        rises = -1L << (Long.SIZE - letters);
        falls = 0;
        score = letters;
    }

    /**
     * Scans on, and returns the next diagonal on which the pattern's prefix ends with at most k edits. Returns
     * {@code limit} if there is none before that.
     */
    long next(long limit) {
        long end = Math.min(text.length(), limit + letters - 1);
        while (position < end) {
            if (readWord((int) Math.min(Bases.PER_WORD, end - position))) {
                return position - letters;
            }
        }
        return limit;
    }

    /**
     * Advances over up to {@code count} genome bases. It stops early and returns true if the edit distance falls to k
     * or less.
     */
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
