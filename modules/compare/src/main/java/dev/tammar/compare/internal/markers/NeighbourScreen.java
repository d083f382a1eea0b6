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
 * Finds the candidate marker sequence that has a near copy (see {@link Similarity}) on either strand of a neighbour
 * genome.
 *
 * <p>Cost: the exhaustive {@link #findAll} takes time proportional to the candidates' length times the neighbour's. So
 * the quick, incomplete {@link #findMost} runs first.
 */
public final class NeighbourScreen {
    /** The memory that the screen needs in addition to its texts. */
    public static final long BYTES = PrefixTable.MOST_BYTES + 8 * Sizes.MIB;

    /** The length of the exact matches from which {@link #findMost} extends. */
    private static final int QUICK_SEED = 20;

    /**
     * The number of positions sorted together by their first bases, so that those which start alike share cached table
     * entries.
     */
    private static final int SORTED_POSITIONS = 1 << 20;

    private static final int POSITIONS_PER_TASK = 1 << 10;

    private final Similarity similarity;
    private final Workspace workspace;

    public NeighbourScreen(Similarity similarity, Workspace workspace) {
        this.similarity = similarity;
        this.workspace = workspace;
    }

    /**
     * Clears the {@code candidates} (positions of the index) that match the neighbour at the identity threshold, if
     * that match contains 20 identical bases in a row.
     */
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

    /**
     * Passes ranges of {@code markers} to {@code alike}, from one thread at a time. Once those ranges are cut out,
     * nothing that is left matches {@code neighbour} at the identity threshold.
     */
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
