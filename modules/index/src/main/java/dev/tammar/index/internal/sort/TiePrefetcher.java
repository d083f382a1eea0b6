package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;
import org.jspecify.annotations.Nullable;

/**
 * Prefetches the text and ranks that comparing tied suffixes will read. Its loops have no branches, so that the cache
 * misses overlap.
 *
 * <p>Every tied suffix needs its next 32 bases. Neighbours that agree in those too are probably copies of a long
 * repeat, so the rest of their period and their sample ranks are prefetched as well.
 */
final class TiePrefetcher {
    private final PackedText text;
    private final DifferenceCover cover;
    private final @Nullable RankedSample sample;

    /** Stores the result of prefetching, so that the JIT compiler does not remove the loads. */
    long prefetched;

    TiePrefetcher(SuffixOrder order) {
        text = order.text();
        cover = order.cover();
        sample = order.sample();
    }

    /**
     * Prefetches for the entries in {@code [from, to)}, which are sorted by keys that end at {@code depth}.
     * {@code pairs} is scratch space.
     */
    void prefetch(long[] entries, int from, int to, int depth, long[] pairs) {
        int count = keepLongTies(pairs, tiedPairs(entries, from, to, pairs), depth);
        if (sample != null) {
            touchRanks(pairs, count, sample);
        }
    }

    /**
     * Writes each pair of adjacent entries with equal keys to {@code pairs}, as two positions in one long. Returns
     * their number.
     */
    private static int tiedPairs(long[] entries, int from, int to, long[] pairs) {
        int count = 0;
        for (int i = from + 1; i < to; i++) {
            pairs[count] = Entries.of(entries[i - 1], Entries.position(entries[i]));
            count += (int) ((((entries[i] ^ entries[i - 1]) >>> 32) - 1) >>> 63);
        }
        return count;
    }

    private int keepLongTies(long[] pairs, int count, int depth) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            long pair = pairs[i];
            long difference = text.window((pair >>> 32) + depth) ^ text.window(Entries.position(pair) + depth);
            pairs[kept] = pair;
            kept += Long.numberOfLeadingZeros(difference) >>> 6;
        }
        return kept;
    }

    private void touchRanks(long[] pairs, int count, RankedSample ranked) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            long first = pairs[i] >>> 32;
            long second = Entries.position(pairs[i]);
            int span = cover.shift(first, second);
            if (Math.max(first, second) + span < text.length()) {
                sum += text.base(first + span) + text.base(second + span);
                sum += ranked.rank(first + span) + ranked.rank(second + span);
            }
        }
        prefetched = sum;
    }
}
