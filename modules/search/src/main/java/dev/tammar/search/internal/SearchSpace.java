package dev.tammar.search.internal;

import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An index, and what the searches of all threads build on it. */
public final class SearchSpace implements AutoCloseable {
    final Index index;
    final Tuning tuning;
    final OtherLetters others;
    final GenomeLister genomes;

    /** By their reach. */
    private final Map<Integer, Junctions> junctions = new HashMap<>();

    private @Nullable IntFunction<Junctions> newJunctions;

    /** @param spareBytes the memory that may go to making {@link Searcher#genomes} quick */
    public SearchSpace(Index index, long spareBytes) {
        this(index, spareBytes, Tuning.DEFAULT);
    }

    SearchSpace(Index index, long spareBytes, Tuning tuning) {
        this.index = index;
        this.tuning = tuning;
        others = new OtherLetters(index.text());
        genomes = new GenomeLister(index, spareBytes);
    }

    /** Lets sites cross the origins of these contigs, whose junctions are indexed in a workspace. Call it first. */
    public void makeCircular(BitSet contigs, Workspace workspace) {
        newJunctions = contigs.isEmpty() ? null : reach -> new Junctions(index.text(), contigs, reach, workspace);
    }

    boolean hasCircles() {
        return newJunctions != null;
    }

    synchronized Junctions junctions(int reach) {
        return junctions.computeIfAbsent(reach, Objects.requireNonNull(newJunctions)::apply);
    }

    Planner newPlanner() {
        return new Planner(index, others, tuning);
    }

    /** Frees what was built, and not the index. */
    @Override
    public void close() {
        genomes.close();
        junctions.values().forEach(Junctions::close);
    }
}
