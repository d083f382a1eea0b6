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
 * Passes a match to one copy of a repeat in the pivot on to all its copies.
 *
 * <p>Idea: what one suffix matches, its neighbours in the suffix array match as far as they agree with it. Only
 * suffixes that share the least length with a neighbour take part, so only they have an LCP value and a length.
 *
 * <p>Cost: 8 bytes for each of those, which are 3% of a bacterium at 31 bases, and a third of a byte a base.
 */
final class PivotRepeats implements AutoCloseable {
    private static final int BYTES_PER_REPEATED = 2 * Integer.BYTES;

    /** A multiple of 64, so that no two threads write one word of bits. */
    private static final int CHUNK_RANKS = 1 << 16;

    private final Index index;
    private final int minLength;

    /** The ranks that share the least length with the one before, and how much each of those shares. */
    private final BitArray links;

    private final IntArray linkLengths;

    /** The positions of the suffixes at either end of a link; and for every 64 positions, how many lie before. */
    private final BitArray repeated;

    private final IntArray repeatedBefore;

    /** For each of those positions, how many bases from there on the genome at hand holds. */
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
                    index.name() + ": as a pivot with so many repeats, it",
                    "allow it more, or raise -l");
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

    /** Returns the number of repeated positions. */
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

    /** Makes {@code copies} the ranges that start in a repeat and hold a string of {@code matches}. */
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

    /** Carries the lengths down a run of linked ranks and up again. */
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
