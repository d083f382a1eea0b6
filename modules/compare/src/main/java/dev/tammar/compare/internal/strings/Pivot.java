package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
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
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the strings that one genome, the pivot, shares with any number of others, using only the pivot's index. Each
 * other genome is read twice: first for {@link #match}, and then, after {@link #choose}, for {@link #locate}.
 *
 * <p>Cost: memory for the pivot's index and its {@link PivotRepeats}. Each reading takes at most O(m log n + n) time,
 * for a genome of m bases and a pivot of n.
 */
public final class Pivot implements AutoCloseable {
    /**
     * The memory for each base of the indexed genome: its index, plus first the sort's arrays and later the
     * {@link PivotRepeats}.
     */
    private static final int BYTES_PER_POSITION = 8;

    private final Index index;
    private final int minLength;
    private final Strands.Second second;
    private final Workspace workspace;
    private final MatchScanner scanner;
    private final Lazy<PivotRepeats> repeats;
    private final ExternalSorter byPosition;
    private final SharedRanges matches = new SharedRanges();
    private final SharedRanges copies = new SharedRanges();
    private final SharedRanges held = new SharedRanges();

    /**
     * Receives an occurrence of a common string. {@code string} is its representative's index in {@link CommonStrings}.
     */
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
        repeats = new Lazy<>(() -> new PivotRepeats(index, minLength, this.workspace), PivotRepeats::close);
        byPosition = new ExternalSorter(workspace);
    }

    /** Returns the memory needed to index a genome of {@code positions} bases and search with it. */
    public static long memoryFor(long positions) {
        return IndexSize.leastMemory(0, SortOptions.DEFAULT_PERIOD) + BYTES_PER_POSITION * positions;
    }

    /**
     * Returns the starting set before any comparison: every run of at least {@code minLength} bases in the indexed
     * genome. The caller closes it.
     */
    public static SharedRanges wholeRanges(PackedText text, int minLength) {
        SharedRanges ranges = new SharedRanges();
        ContigRange.whole(text).forEachBaseRun((start, end) -> {
            if (end - start >= minLength) {
                ranges.add(start, end);
            }
        });
        return ranges;
    }

    /**
     * Returns the indexed genome's ranges that also occur in {@code genome}. The result is valid until the next call.
     * Each longest match is found at one locus of the indexed genome, and then passed on to the other copies of its
     * repeat.
     */
    public SharedRanges match(ContigRange genome) {
        byPosition.clear();
        Strands.forEachBatch(
                genome,
                second,
                batch -> scanner.scan(
                        batch.text(), MatchKind.LONGEST, (_, position, length) -> byPosition.add(position, length)));
        matches.clear();
        for (SortedCursor match = byPosition.sorted(); match.next(); ) {
            matches.add(match.key(), match.key() + match.value());
        }
        repeats.get().spread(matches, copies);
        held.setUnion(matches, copies);
        return held;
    }

    /** Narrows {@code ranges} to the strings that {@code genome} also contains. */
    public void intersect(SharedRanges ranges, ContigRange genome) {
        if (ranges.size() > 0) {
            ranges.retain(match(genome), minLength);
        }
    }

    /**
     * Returns, for each set of ranges, its maximal strings: those that cannot be extended at any occurrence in the
     * indexed genome. The caller closes them.
     */
    public List<CommonStrings> choose(List<SharedRanges> levels) {
        List<MaximalityFilter> filters = new ArrayList<>();
        try {
            levels.forEach(ranges -> filters.add(new MaximalityFilter(index, ranges, workspace)));
            if (second != Strands.Second.NONE && levels.stream().anyMatch(ranges -> ranges.size() > 0)) {
                Strands.forEachBatch(
                        ContigRange.whole(index.text()), second, batch -> findReverseComplements(batch, filters));
            }
            return filters.stream().map(MaximalityFilter::choose).toList();
        } finally {
            filters.forEach(MaximalityFilter::close);
        }
    }

    private void findReverseComplements(Strands batch, List<MaximalityFilter> filters) {
        scanner.scan(batch.text(), MatchKind.LONGEST, (start, position, length) -> {
            int strand = batch.strandAt(start);
            if (batch.isReverse(strand)) {
                long from = batch.sourceStart(strand, start, length);
                filters.forEach(filter -> filter.addReverseMatch(from, position, length));
            }
        });
    }

    /**
     * Finds the occurrences in {@code genome} of the strings of {@code levels.get(i)}, and passes them to
     * {@code sinks.get(i)}. Positions count from the genome's start. Every occurrence lies inside a longest match, so
     * it is found from that match's locus in the indexed genome.
     */
    public void locate(List<CommonStrings> levels, ContigRange genome, List<OccurrenceSink> sinks) {
        if (levels.stream().allMatch(strings -> strings.size() == 0)) {
            return;
        }
        Strands.forEachBatch(genome, second, batch -> {
            long[] covered = {0};
            scanner.scan(batch.text(), MatchKind.LONGEST, (start, position, length) -> {
                int strand = batch.strandAt(start);
                boolean reverse = batch.isReverse(strand);
                int unwanted = CommonStrings.REVERSE | (reverse ? CommonStrings.SELF_COMPLEMENTARY : 0);
                long from = batch.sourceStart(strand, start, length) - genome.start();
                long end = position + length;
                for (int level = 0; level < levels.size(); level++) {
                    CommonStrings strings = levels.get(level);
                    long at = strings.firstPast(position, covered[0] - start + position);
                    for (; at < strings.size() && strings.end(at) <= end; at++) {
                        if ((strings.flags(at) & unwanted) == 0) {
                            long offset = reverse ? end - strings.end(at) : strings.start(at) - position;
                            sinks.get(level).accept(strings.representative(at), from + offset, reverse);
                        }
                    }
                }
                covered[0] = start + length;
            });
        });
    }

    /**
     * Passes to {@code sink} ranges of {@code genome}, counted from its start, that cover every base in a long enough
     * exact match with the indexed genome.
     */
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
        List.of(matches, copies, held).forEach(SharedRanges::close);
        byPosition.close();
        repeats.close();
        scanner.close();
    }
}
