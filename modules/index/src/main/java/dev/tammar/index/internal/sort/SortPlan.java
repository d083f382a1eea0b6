package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.Sizes;
import dev.tammar.index.internal.lce.DifferenceCover;

/**
 * How a suffix sort uses threads and memory. Nothing here changes the result.
 *
 * @param passEntries the most suffixes that one pass holds in memory
 * @param recursionBytes the memory that DC3 may use to rank tied sampled suffixes
 * @param inductionBytes the memory that induced sorting may use in the last step
 * @param probeStride one suffix in this many is sampled to find the buckets that must be split
 */
public record SortPlan(int threads, long passEntries, long recursionBytes, long inductionBytes, int probeStride) {
    /**
     * The memory for each sorting thread: two arrays for the largest bucket, its jobs' results, and its part of the
     * counts.
     */
    private static final long BYTES_PER_THREAD = 20 * Sizes.MIB;

    private static final int PROBE_STRIDE = 1 << 13;
    private static final long MIN_PASS_ENTRIES = 1 << 20;
    private static final long MAX_PASS_ENTRIES = 1 << 28;

    /**
     * The number of passes to aim for. Up to about this many, another pass is cheaper than touching the memory it
     * saves.
     */
    private static final int PREFERRED_PASSES = 16;

    /** Returns the least memory in which a text of this length can be sorted, not counting the text itself. */
    public static long leastBytes(long textLength, DifferenceCover cover) {
        long slots = cover.sampleSlots(textLength);
        long sample = 3L * Integer.BYTES * slots;
        long textbook = cover.period() == TextbookSorter.PERIOD ? Dc3.PEAK_BYTES_PER_SYMBOL * textLength : 0;
        return Math.max(sample, textbook) + BYTES_PER_THREAD + MIN_PASS_ENTRIES * Long.BYTES;
    }

    /** Returns the fastest plan that fits in {@code bytes}, which must be at least {@link #leastBytes}. */
    public static SortPlan within(long bytes, int threads, long textLength, DifferenceCover cover) {
        long spare = bytes - leastBytes(textLength, cover);
        long threadRoom = Math.min(spare, Runtime.getRuntime().maxMemory() / 2);
        int fitting = (int) Math.min(threads, 1 + threadRoom / BYTES_PER_THREAD);
        spare -= (fitting - 1) * BYTES_PER_THREAD;
        // While the passes run, only one of the sample's three arrays is held, so the other two's memory is free for
        // them.
        long room = MIN_PASS_ENTRIES + cover.sampleSlots(textLength) + spare / Long.BYTES;
        long wanted = Math.clamp(textLength / PREFERRED_PASSES, MIN_PASS_ENTRIES, MAX_PASS_ENTRIES);
        long inductionBytes =
                spare + 3L * Integer.BYTES * cover.sampleSlots(textLength) + MIN_PASS_ENTRIES * Long.BYTES;
        return new SortPlan(fitting, Math.min(room, wanted), spare, inductionBytes, PROBE_STRIDE);
    }

    /**
     * Returns a plan whose passes hold up to {@code entries} suffixes, if that is more. The caller must have the memory
     * for it.
     */
    SortPlan withRoomFor(long entries) {
        long longer = Math.max(passEntries, Math.min(entries, MAX_PASS_ENTRIES));
        return new SortPlan(threads, longer, recursionBytes, inductionBytes, probeStride);
    }
}
