package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;
import org.jspecify.annotations.Nullable;

/**
 * Compares two suffixes in a bounded number of steps, using the ranks of the difference cover's sample. The end of a
 * suffix sorts before A, and equal suffixes sort by position.
 *
 * @param sample null while the sample itself is being sorted. Then only sampled suffixes take part, and they are
 *     compared by their first period + 1 bases.
 * @param only if not null, only the suffixes that start with one of these k-mers take part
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

    /** Returns the first 32 bases of the suffix at {@code position}, padded with A if it is shorter. */
    static long paddedWindow(PackedText text, long position) {
        return text.window(position) & Bases.firstBases(text.suffixLength(position, Bases.PER_WORD));
    }

    /** Returns whether the suffix at {@code position}, which must hold a base, is among those being sorted. */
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
