package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Lazy;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexSize;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.Strands;
import dev.tammar.index.internal.match.MatchKind;
import dev.tammar.index.internal.match.MatchScanner;
import dev.tammar.tree.internal.Tree;

/**
 * Finds the strings common to any number of genomes with the index of just one, the pivot. The others are streamed past
 * it, each on its own, in two rounds: {@link #intersect} and then {@link #choose}; and {@link #locate}.
 *
 * <p>Cost: memory for the pivot's index and 12 bytes more a base. A genome takes O(m log n + n) a round at worst.
 */
public final class Pivot implements AutoCloseable {
    /** The index, the LCP array in both of its orders while it is built, and the lengths of one genome's matches. */
    private static final int BYTES_PER_POSITION = 19;

    private final Index index;
    private final int minLength;
    private final Strands.Second second;
    private final Workspace workspace;
    private final MatchScanner scanner;
    private final Tree tree;
    private final Lazy<IntArray> lengths;

    /** Takes the occurrences of common strings, by their representatives. */
    public interface OccurrenceSink {
        void accept(long string, long position, boolean reverse);
    }

    public Pivot(Index index, int minLength, boolean bothStrands, Workspace workspace) {
        this.index = index;
        this.minLength = minLength;
        this.second = Strands.Second.of(bothStrands);
        this.workspace = workspace.withThreadsFor(
                memoryFor(index.text().length()) - Workspace.RUNTIME_BYTES, MatchScanner.THREAD_BYTES);
        scanner = new MatchScanner(index, minLength, this.workspace.silent());
        tree = new Tree(index, this.workspace.threads());
        lengths = new Lazy<>(() -> IntArray.allocate(index.text().length()), IntArray::close);
    }

    /** The memory that a pivot of so many positions takes. */
    public static long memoryFor(long positions) {
        return IndexSize.leastMemory(0, SortOptions.DEFAULT_PERIOD) + BYTES_PER_POSITION * positions;
    }

    /** What the pivot shares with itself. The caller closes it. */
    public static SharedRanges wholeRanges(PackedText text, int minLength) {
        SharedRanges ranges = new SharedRanges();
        Breaks breaks = text.breaks();
        for (long run = 0; run < breaks.count(); run++) {
            long start = run == 0 ? 0 : breaks.ends().get(run - 1);
            if (breaks.starts().get(run) - start >= minLength) {
                ranges.add(start, breaks.starts().get(run));
            }
        }
        return ranges;
    }

    /**
     * Narrows the shared ranges to what one more genome holds too.
     *
     * <p>The genome's longest matches each name one locus in the pivot. Suffixes of a match are matches too, and what
     * one suffix of the pivot matches, its neighbours in the tree match as far as they agree with it.
     */
    public void intersect(SharedRanges ranges, ContigRange genome) {
        if (ranges.size() == 0) {
            return;
        }
        IntArray matched = lengths.get();
        Strands.forEachBatch(
                genome,
                second,
                batch -> scanner.scan(
                        batch.text(), MatchKind.LONGEST, (_, position, length) -> raise(matched, position, length)));
        passToSuffixes(matched);
        passToNeighbours(matched);
        try (SharedRanges matching = drain(matched)) {
            ranges.retain(matching, minLength);
        }
    }

    private static void raise(IntArray matched, long position, long length) {
        matched.set(position, Math.max(matched.get(position), length));
    }

    private static void passToSuffixes(IntArray matched) {
        long length = 0;
        for (long position = 0; position < matched.length(); position++) {
            length = Math.max(length - 1, matched.get(position));
            matched.set(position, length);
        }
    }

    private void passToNeighbours(IntArray matched) {
        IntArray lcp = tree.lcp();
        for (long rank = 1; rank < lcp.length(); rank++) {
            if (lcp.get(rank) >= minLength) {
                long first = rank;
                for (; rank < lcp.length() && lcp.get(rank) >= minLength; rank++) {
                    pass(matched, rank - 1, rank, lcp.get(rank));
                }
                for (long back = rank - 1; back >= first; back--) {
                    pass(matched, back, back - 1, lcp.get(back));
                }
            }
        }
    }

    private void pass(IntArray matched, long fromRank, long toRank, long shared) {
        IntArray suffixes = index.suffixes();
        raise(matched, suffixes.get(toRank), Math.min(shared, matched.get(suffixes.get(fromRank))));
    }

    /** Leaves the array zero for the next genome. */
    private SharedRanges drain(IntArray matched) {
        SharedRanges ranges = new SharedRanges();
        long reach = 0;
        for (long position = 0; position < matched.length(); position++) {
            long end = position + matched.get(position);
            matched.set(position, 0);
            if (end > reach && end - position >= minLength) {
                ranges.add(position, end);
                reach = end;
            }
        }
        return ranges;
    }

    /** The strings of the shared ranges none of whose occurrences in the pivot extends. The caller closes them. */
    public CommonStrings choose(SharedRanges ranges) {
        try (MaximalityFilter filter = new MaximalityFilter(index, ranges, workspace)) {
            if (second != Strands.Second.NONE && ranges.size() > 0) {
                Strands.forEachBatch(
                        ContigRange.whole(index.text()),
                        second,
                        batch -> filter.findReverseComplements(batch, scanner));
            }
            return filter.choose();
        }
    }

    /**
     * Reports the occurrences of the strings in one genome, counted from its start. Each lies in a longest match,
     * whose locus in the pivot holds an occurrence of the string.
     */
    public void locate(CommonStrings strings, ContigRange genome, OccurrenceSink sink) {
        if (strings.size() == 0) {
            return;
        }
        Strands.forEachBatch(genome, second, batch -> {
            long[] covered = {0};
            scanner.scan(batch.text(), MatchKind.LONGEST, (start, position, length) -> {
                int strand = batch.strandAt(start);
                boolean reverse = batch.isReverse(strand);
                int unwanted = CommonStrings.REVERSE | (reverse ? CommonStrings.SELF_COMPLEMENTARY : 0);
                long shift = start - position;
                long at = strings.firstPast(position, covered[0] - shift);
                for (; at < strings.size() && strings.end(at) <= position + length; at++) {
                    if ((strings.flags(at) & unwanted) == 0) {
                        long occurrence = batch.sourceStart(strand, strings.start(at) + shift, strings.length(at));
                        sink.accept(strings.representative(at), occurrence - genome.start(), reverse);
                    }
                }
                covered[0] = start + length;
            });
        });
    }

    /** Reports ranges of a genome, counted from its start, that cover all of it that matches the pivot. */
    public void cover(ContigRange genome, IntervalUnion.Sink sink) {
        Strands.forEachBatch(
                genome,
                second,
                batch -> scanner.scan(batch.text(), MatchKind.LONGEST, (start, _, length) -> {
                    long from = batch.sourceStart(batch.strandAt(start), start, length) - genome.start();
                    sink.accept(from, from + length);
                }));
    }

    @Override
    public void close() {
        lengths.close();
        tree.close();
        scanner.close();
    }
}
