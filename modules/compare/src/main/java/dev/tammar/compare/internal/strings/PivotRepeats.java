package dev.tammar.compare.internal.strings;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.SuffixCursor;
import dev.tammar.index.internal.search.Suffixes;
import java.util.List;

/**
 * Extends a match with one copy of a repeat in the pivot (the indexed genome) to all other copies.
 *
 * <p>Idea: if a suffix matches a string, its neighbours in the suffix array match that string as far as they agree with
 * the suffix. Only suffixes that share at least {@code minLength} bases with a neighbour matter, so only they store an
 * LCP value and a match length.
 *
 * <p>Cost: 8 bytes for each such suffix (3% of a bacterial genome at 31 bases), and a third of a byte for each base.
 */
final class PivotRepeats implements AutoCloseable {
    private static final int BYTES_PER_REPEATED = 2 * Integer.BYTES;

    /**
     * The number of ranks in one parallel task. It is a multiple of 64, so that no two threads write the same word of
     * bits.
     */
    private static final int CHUNK_RANKS = 1 << 16;

    private final Index index;
    private final int minLength;

    /**
     * The ranks whose suffix shares at least {@code minLength} bases with the previous suffix. {@code linkLengths}
     * holds those LCP values.
     */
    private final BitArray links;

    private final IntArray linkLengths;

    /**
     * The text positions of the suffixes that are in a repeat. {@code repeatedBefore} counts those before each block of
     * 64 positions.
     */
    private final BitArray repeated;

    private final IntArray repeatedBefore;

    /** For each repeated position, the length of the longest string starting there that the current genome contains. */
    private final IntArray matched;

    PivotRepeats(Index index, int minLength, Workspace workspace) {
        this.index = index;
        this.minLength = minLength;
        long positions = index.text().length();
        links = new BitArray(index.suffixes().length());
        repeated = new BitArray(positions);
        repeatedBefore = IntArray.allocate((positions >>> 6) + 1);
        Parallel.forRanges(workspace.threads(), links.length(), CHUNK_RANKS, this::findLinks);
        long count = markRepeated();
        try {
            workspace.requireMemory(
                    Pivot.memoryFor(positions) + Math.max(0, BYTES_PER_REPEATED * count - positions),
                    index.name() + ": indexing the many repeats of this pivot",
                    "allow more memory, or raise -l");
        } catch (TammarException e) {
            try (links;
                    repeated;
                    repeatedBefore) {
                throw e;
            }
        }
        matched = IntArray.allocate(count);
        linkLengths = IntArray.allocate(links.count(0, links.length()));
        long link = 0;
        for (long rank = links.nextSet(0); rank < links.length(); rank = links.nextSet(rank + 1)) {
            linkLengths.set(link++, sharedWithPrevious(rank));
        }
    }

    private void findLinks(long from, long to) {
        PackedText text = index.text();
        Suffixes suffixes = index.suffixes();
        long prefix = Bases.firstBases(minLength);
        long previous = from == 0 ? 0 : text.window(suffixes.get(from - 1));
        SuffixCursor positions = suffixes.cursor(from, to);
        for (long rank = from; rank < to; rank++) {
            long word = text.window(positions.next());
            if (((word ^ previous) & prefix) == 0 && rank > 0 && sharedWithPrevious(rank) >= minLength) {
                links.set(rank);
            }
            previous = word;
        }
    }

    private long sharedWithPrevious(long rank) {
        return index.lce()
                .between(index.suffixes().get(rank - 1), index.suffixes().get(rank));
    }

    /** Fills {@code repeated} and {@code repeatedBefore}, and returns the number of repeated positions. */
    private long markRepeated() {
        links.forEachRun((first, end) -> {
            for (long rank = first - 1; rank < end; rank++) {
                repeated.set(index.suffixes().get(rank));
            }
        });
        long count = 0;
        for (long word = 0; word < repeatedBefore.length(); word++) {
            repeatedBefore.set(word, count);
            count += Long.bitCount(repeated.word(word));
        }
        return count;
    }

    /**
     * Fills {@code copies} with every range that starts in a repeat and has the same sequence as part of a range in
     * {@code matches}.
     */
    void spread(SharedRanges matches, SharedRanges copies) {
        readLengths(matches);
        long link = 0;
        for (long first = links.nextSet(0); first < links.length(); ) {
            long end = links.nextClear(first);
            passAlong(first - 1, end, link);
            link += end - first;
            first = links.nextSet(end);
        }
        copies.clear();
        long slot = 0;
        for (long at = repeated.nextSet(0); at < repeated.length(); at = repeated.nextSet(at + 1), slot++) {
            if (matched.get(slot) >= minLength) {
                copies.add(at, at + matched.get(slot));
            }
        }
    }

    private void readLengths(SharedRanges matches) {
        long slot = 0;
        long next = 0;
        long reach = 0;
        for (long at = repeated.nextSet(0); at < repeated.length(); at = repeated.nextSet(at + 1)) {
            for (; next < matches.size() && matches.start(next) <= at; next++) {
                reach = matches.end(next);
            }
            matched.set(slot++, Math.max(0, reach - at));
        }
    }

    /**
     * Propagates match lengths through the ranks {@code [first, end)}, forward and then backward, capped by their LCP
     * values.
     */
    private void passAlong(long first, long end, long firstLink) {
        long length = matched.get(slotOf(first));
        for (long rank = first + 1; rank < end; rank++) {
            length = raise(rank, Math.min(length, linkLengths.get(firstLink + rank - first - 1)));
        }
        for (long rank = end - 2; rank >= first; rank--) {
            length = raise(rank, Math.min(length, linkLengths.get(firstLink + rank - first)));
        }
    }

    private long raise(long rank, long length) {
        long slot = slotOf(rank);
        long longest = Math.max(matched.get(slot), length);
        matched.set(slot, longest);
        return longest;
    }

    private long slotOf(long rank) {
        long position = index.suffixes().get(rank);
        return repeatedBefore.get(position >>> 6) + Long.bitCount(repeated.word(position >>> 6) & ~(-1L << position));
    }

    @Override
    public void close() {
        links.close();
        repeated.close();
        List.of(linkLengths, repeatedBefore, matched).forEach(IntArray::close);
    }
}
