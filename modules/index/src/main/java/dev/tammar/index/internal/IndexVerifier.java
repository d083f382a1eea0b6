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
 * <p>Idea: suffixes that start with the same base are ordered by what follows that base. So visit the empty suffixes
 * (at contig ends and Ns) in text order and then the array in rank order, and extend each one base to the left. For
 * each base, the extended suffixes must appear in exactly the array's order. If they do, then by induction on length
 * every suffix is present and in the right place.
 *
 * <p>Cost: O(n) time and no memory.
 */
public final class IndexVerifier {
    private static final int BATCH = 4096;

    private final Index index;
    private final PackedText text;
    private final Suffixes suffixes;

    /**
     * For each base, the rank at which the next suffix starting with that base is expected. {@code end} is where they
     * stop.
     */
    private final long[] next = new long[4];

    private final long[] end = new long[4];

    /** For each base, a cursor over the suffix array that stands at the rank in {@code next}. */
    private final List<SuffixCursor> cursors = new ArrayList<>();

    private final long[] positions = new long[BATCH];
    private final int[] bases = new int[BATCH];

    private IndexVerifier(Index index) {
        this.index = index;
        text = index.text();
        suffixes = index.suffixes();
    }

    /**
     * Verifies the checksums, the tables and the suffix order. Throws a {@link DamagedIndexException} at the first
     * fault.
     */
    public static void verify(Index index, int threads, Progress progress) {
        index.loadAhead(threads, progress);
        TableChecker.check(index);
        progress.stage("checking the order", index.suffixes().length());
        try {
            new IndexVerifier(index).checkOrder(progress);
        } catch (IllegalStateException | IndexOutOfBoundsException _) {
            throw new DamagedIndexException(index.name(), "its Burrows-Wheeler transform points outside the index");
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

    /**
     * Finds the range of ranks of each first base by counting the text's bases. Ns and separators are stored as A, so
     * the count of A is taken as the remainder.
     */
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
            cursors.add(suffixes.cursor(next[base], end[base]));
            require(!(suffixes instanceof SampledSuffixes sampled)
                    || sampled.bwt().first(base) == next[base]);
        }
    }

    /**
     * Verifies {@code count} suffixes starting at rank {@code from}. The text is read in a separate loop, so that cache
     * misses overlap.
     */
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

    /** In a compact index, verifies the BWT's occurrence counts at {@code rank} against the counts seen so far. */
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
            require(next[base]++ < end[base] && cursors.get(base).next() == position);
        }
    }

    private void require(boolean holds) {
        if (!holds) {
            throw new DamagedIndexException(index.name(), "its suffix array is not sorted");
        }
    }
}
