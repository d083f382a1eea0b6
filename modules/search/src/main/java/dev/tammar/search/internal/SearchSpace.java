package dev.tammar.search.internal;

import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An index, with the lazily built structures that the {@link Searcher}s of all threads share. */
public final class SearchSpace implements AutoCloseable {
    final Index index;
    final Tuning tuning;
    final OtherLetters others;
    final GenomeLister genomes;

    /**
     * The small indexes of the sequence around circular contigs' origins. The key is how many bases on each side of an
     * origin the index covers.
     */
    private final Map<Integer, Junctions> junctions = new HashMap<>();

    private @Nullable IntFunction<Junctions> newJunctions;

    /** Wraps an index. Up to {@code spareBytes} of memory may be used to speed up {@link Searcher#genomes}. */
    public SearchSpace(Index index, long spareBytes) {
        this(index, spareBytes, Tuning.DEFAULT);
    }

    SearchSpace(Index index, long spareBytes, Tuning tuning) {
        this.index = index;
        this.tuning = tuning;
        others = new OtherLetters(index.text());
        genomes = new GenomeLister(index, spareBytes);
    }

    /**
     * Lets sites span the origins of these contigs. Call it before any search. {@code workspace} is used to index the
     * sequence around the origins.
     */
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

    /** Frees the structures built for searching. The index itself stays open. */
    @Override
    public void close() {
        genomes.close();
        junctions.values().forEach(Junctions::close);
    }
}
