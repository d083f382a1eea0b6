package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;
import org.jspecify.annotations.Nullable;

/**
 * Compares suffixes in a bounded number of steps. An end sorts before A, and equal suffixes sort by position.
 *
 * @param sample null while the sample itself is sorted. Then only sampled suffixes take part, and they compare by
 *     their window, the first period + 1 bases.
 * @param only the k-mers whose suffixes take part, or null for all
 */
record SuffixOrder(
        PackedText text,
        DifferenceCover cover,
        @Nullable RankedSample sample,
        @Nullable DecyclingSet only) {
    static SuffixOrder ofSampleWindows(PackedText text, DifferenceCover cover) {
        return new SuffixOrder(text, cover, null, null);
    }

    static SuffixOrder complete(PackedText text, RankedSample sample) {
        return new SuffixOrder(text, sample.cover(), sample, null);
    }

    SuffixOrder limitedTo(DecyclingSet kmers) {
        return new SuffixOrder(text, cover, sample, kmers);
    }

    /** A suffix's first 32 bases, with A past its end. */
    static long paddedWindow(PackedText text, long position) {
        return text.window(position) & Bases.firstBases(text.suffixLength(position, Bases.PER_WORD));
    }

    /** Whether the suffix at a position that holds a base takes part. */
    boolean includes(long position) {
        return sample == null ? cover.contains(position) : only == null || only.starts(paddedWindow(text, position));
    }

    /** Compares two suffixes that, padded with A, agree in their first {@code depth} bases. */
    int compare(long first, long second, int depth) {
        int span = sample == null ? cover.period() : cover.shift(first, second);
        int firstLength = text.suffixLength(first, span + 1);
        int secondLength = text.suffixLength(second, span + 1);
        int common = Math.min(firstLength, secondLength);
        for (int offset = depth; offset < common; offset += Bases.PER_WORD) {
            long firstWord = text.window(first + offset);
            long secondWord = text.window(second + offset);
            if (firstWord != secondWord && offset + Bases.leadingMatches(firstWord ^ secondWord) < common) {
                return Long.compareUnsigned(firstWord, secondWord);
            }
        }
        if (common > span && sample != null) {
            return Long.compare(sample.rank(first + span), sample.rank(second + span));
        }
        return firstLength != secondLength ? firstLength - secondLength : Long.compare(first, second);
    }
}
