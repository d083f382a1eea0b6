package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.Sizes;
import dev.tammar.index.internal.lce.DifferenceCover;

/**
 * How a sort uses the machine. No part of it changes the result.
 *
 * @param passEntries the most suffixes that one pass holds
 * @param recursionBytes the memory that DC3 may take to rank tied sample suffixes
 * @param inductionBytes the memory that the last step may take, if it induces
 * @param probeStride one suffix in so many is probed to find the buckets that must be split
 */
public record SortPlan(int threads, long passEntries, long recursionBytes, long inductionBytes, int probeStride) {
    /** A thread's two arrays for the largest bucket, its jobs' results, and its share of the counts. */
    private static final long BYTES_PER_THREAD = 20 * Sizes.MIB;

    private static final int PROBE_STRIDE = 1 << 13;
    private static final long MIN_PASS_ENTRIES = 1 << 20;
    private static final long MAX_PASS_ENTRIES = 1 << 28;

    /** Up to about so many, more passes cost less than touching the memory that they save. */
    private static final int PREFERRED_PASSES = 16;

    /** The least memory, besides the text's, in which a text can be sorted. */
    public static long leastBytes(long textLength, DifferenceCover cover) {
        long slots = cover.sampleSlots(textLength);
        long sample = 3L * Integer.BYTES * slots;
        long textbook = cover.period() == TextbookSorter.PERIOD ? Dc3.PEAK_BYTES_PER_SYMBOL * textLength : 0;
        return Math.max(sample, textbook) + BYTES_PER_THREAD + MIN_PASS_ENTRIES * Long.BYTES;
    }

    /** The fastest plan within {@code bytes}, which is at least {@link #leastBytes}. */
    public static SortPlan within(long bytes, int threads, long textLength, DifferenceCover cover) {
        long spare = bytes - leastBytes(textLength, cover);
        long threadRoom = Math.min(spare, Runtime.getRuntime().maxMemory() / 2);
        int fitting = (int) Math.min(threads, 1 + threadRoom / BYTES_PER_THREAD);
        spare -= (fitting - 1) * BYTES_PER_THREAD;
        // While passes run, only one of the sample's three arrays is held.
        long room = MIN_PASS_ENTRIES + cover.sampleSlots(textLength) + spare / Long.BYTES;
        long wanted = Math.clamp(textLength / PREFERRED_PASSES, MIN_PASS_ENTRIES, MAX_PASS_ENTRIES);
        long inductionBytes =
                spare + 3L * Integer.BYTES * cover.sampleSlots(textLength) + MIN_PASS_ENTRIES * Long.BYTES;
        return new SortPlan(fitting, Math.min(room, wanted), spare, inductionBytes, PROBE_STRIDE);
    }

    /** The same with passes as long as {@code entries}, if that is longer. The caller must have the room. */
    SortPlan withRoomFor(long entries) {
        long longer = Math.max(passEntries, Math.min(entries, MAX_PASS_ENTRIES));
        return new SortPlan(threads, longer, recursionBytes, inductionBytes, probeStride);
    }
}
