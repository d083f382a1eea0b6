package dev.tammar.index.internal;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.file.DamagedIndexException;
import dev.tammar.index.internal.search.SampledSuffixes;
import dev.tammar.index.internal.search.SuffixCursor;
import dev.tammar.index.internal.search.Suffixes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Checks that a suffix array lists every suffix in order, by a method that has nothing in common with the sorter.
 *
 * <p>Idea: suffixes that start with the same base are ordered as what follows that base. So a walk through the ends, in
 * position order, and then through the array, must meet the suffixes one base longer in the array's own order. If it
 * does, every suffix is there, by induction on length, and in its place.
 *
 * <p>Cost: O(n) time and no memory.
 */
public final class IndexVerifier {
    private static final int BATCH = 4096;

    private final Index index;
    private final PackedText text;
    private final Suffixes suffixes;

    /** For each base, the rank of the next suffix to be met that starts with it, and the rank after its last. */
    private final long[] next = new long[4];

    private final long[] end = new long[4];

    /** For each base, the suffixes from that next rank on. */
    private final List<SuffixCursor> unmet = new ArrayList<>();

    private final long[] positions = new long[BATCH];
    private final int[] bases = new int[BATCH];

    private IndexVerifier(Index index) {
        this.index = index;
        text = index.text();
        suffixes = index.suffixes();
    }

    /** Checks the checksums, the tables and the order, and throws a {@link DamagedIndexException} at the first fault. */
    public static void verify(Index index, int threads, Progress progress) {
        index.loadAhead(threads, progress);
        TableChecker.check(index);
        progress.stage("checking the order", index.suffixes().length());
        try {
            new IndexVerifier(index).checkOrder(progress);
        } catch (IllegalStateException | IndexOutOfBoundsException _) {
            throw new DamagedIndexException(index.name(), "its transform leads out of the index");
        }
    }

    private void checkOrder(Progress progress) {
        findBaseRanges();
        for (long run = 0; run < text.breaks().count(); run++) {
            long position = text.breaks().starts().get(run);
            expect(baseBefore(position), position - 1);
        }

        for (long from = 0; from < suffixes.length(); from += BATCH) {
            int count = (int) Math.min(BATCH, suffixes.length() - from);
            checkBatch(from, count);
            progress.advance(count);
        }
        require(Arrays.equals(next, end));
        checkCounts(suffixes.length());
    }

    /** Counts the bases from the text itself. Breaks are stored as A, so A is what the others leave. */
    private void findBaseRanges() {
        long[] counts = new long[4];
        for (long word = 0; word < text.words().length(); word++) {
            long high = (text.words().get(word) >>> 1) & Bases.LOW_BITS;
            long low = text.words().get(word) & Bases.LOW_BITS;
            counts[1] += Long.bitCount(low & ~high);
            counts[2] += Long.bitCount(high & ~low);
            counts[3] += Long.bitCount(high & low);
        }
        require(text.countBases() == suffixes.length());
        counts[0] = suffixes.length() - counts[1] - counts[2] - counts[3];
        for (int base = 0; base < 4; base++) {
            next[base] = base == 0 ? 0 : end[base - 1];
            end[base] = next[base] + counts[base];
            unmet.add(suffixes.cursor(next[base], end[base]));
            require(!(suffixes instanceof SampledSuffixes sampled)
                    || sampled.bwt().first(base) == next[base]);
        }
    }

    /** Reads the text in a loop of its own, so that the cache misses overlap. */
    private void checkBatch(long from, int count) {
        Arrays.setAll(positions, i -> from + i);
        suffixes.locate(positions, count);
        for (int i = 0; i < count; i++) {
            bases[i] = baseBefore(positions[i]);
        }
        for (int i = 0; i < count; i++) {
            checkCounts(from + i);
            expect(bases[i], positions[i] - 1);
        }
    }

    /** A compact index searches by its counts, which must be those of this walk. */
    private void checkCounts(long rank) {
        if (suffixes instanceof SampledSuffixes sampled) {
            for (int base = 0; base < 4; base++) {
                require(sampled.bwt().prepend(base, rank) == next[base]);
            }
        }
    }

    private int baseBefore(long position) {
        require(position < text.length());
        return Texts.codeBefore(text, position);
    }

    private void expect(int base, long position) {
        if (base != Bases.OTHER) {
            require(next[base]++ < end[base] && unmet.get(base).next() == position);
        }
    }

    private void require(boolean holds) {
        if (!holds) {
            throw new DamagedIndexException(index.name(), "its suffix array is not sorted");
        }
    }
}
