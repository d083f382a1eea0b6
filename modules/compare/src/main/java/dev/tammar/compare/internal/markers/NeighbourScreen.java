package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Strands;
import dev.tammar.index.internal.match.MatchKind;
import dev.tammar.index.internal.match.MatchScanner;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Finds what has a near copy in a neighbour, on either strand: most of it quickly, or all of it.
 *
 * <p>Cost: {@link #findAll} takes time in the markers' bases times the neighbour's, so {@link #findMost} goes first.
 */
public final class NeighbourScreen {
    /** What the screen takes beside its texts. */
    public static final long BYTES = PrefixTable.MOST_BYTES + 8 * Sizes.MIB;

    /** The exact matches that the quick search starts from. */
    private static final int QUICK_SEED = 20;

    /** So many positions are sorted by their first bases, as those that start alike read the same part of the table. */
    private static final int SORTED_POSITIONS = 1 << 20;

    private static final int POSITIONS_PER_TASK = 1 << 10;

    private final Similarity similarity;
    private final Workspace workspace;

    public NeighbourScreen(Similarity similarity, Workspace workspace) {
        this.similarity = similarity;
        this.workspace = workspace;
    }

    /** Clears the positions of an index's text that lie in a near copy around a long exact match. */
    public void findMost(Index index, ContigRange neighbour, BitArray candidates) {
        NearCopyCheck check = new NearCopyCheck(similarity);
        try (MatchScanner scanner = new MatchScanner(index, QUICK_SEED, workspace.silent())) {
            Strands.forEachBatch(
                    neighbour,
                    Strands.Second.REVERSE_COMPLEMENT,
                    batch -> scanner.scan(batch.text(), MatchKind.LONGEST, (start, position, length) -> {
                        long last = length - QUICK_SEED;
                        if (candidates.get(position)) {
                            check.check(index.text(), position, batch.text(), start, candidates::clear);
                        }
                        if (candidates.get(position + length - 1)) {
                            check.check(index.text(), position + last, batch.text(), start + last, candidates::clear);
                        }
                        if (length >= similarity.leastMatches) {
                            candidates.clear(position, position + length);
                        }
                    }));
        }
    }

    /** Reports ranges of a text, on one thread at a time, without which none of its contigs has a near copy. */
    public void findAll(PackedText markers, ContigRange neighbour, BitArray.RunSink alike) {
        Object lock = new Object();
        BitArray.RunSink inTurn = (from, to) -> {
            synchronized (lock) {
                alike.accept(from, to);
            }
        };
        Strands.forEachBatch(neighbour, Strands.Second.REVERSE_COMPLEMENT, batch -> {
            PackedText text = batch.text();
            for (long from = 0; from < text.length(); from += PrefixTable.MOST_POSITIONS) {
                try (PrefixTable table =
                        new PrefixTable(text, from, Math.min(text.length(), from + PrefixTable.MOST_POSITIONS))) {
                    search(markers, () -> new SeedWalk(markers, text, table, similarity, inTurn));
                }
            }
        });
    }

    private void search(PackedText markers, Supplier<SeedWalk> walks) {
        for (long from = 0; from < markers.length(); from += SORTED_POSITIONS) {
            long[] sorted = LongStream.range(from, Math.min(markers.length(), from + SORTED_POSITIONS))
                    .filter(markers::isBase)
                    .map(position -> (markers.window(position) & ~IntArray.MAX_VALUE) | position)
                    .sorted()
                    .toArray();
            Parallel.forRanges(workspace.threads(), sorted.length, POSITIONS_PER_TASK, (first, end) -> {
                SeedWalk walk = walks.get();
                for (int i = (int) first; i < end; i++) {
                    walk.search(sorted[i] & IntArray.MAX_VALUE);
                }
            });
        }
    }
}
