package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.index.internal.Index;

/** An index, and what the searches of all threads build on it. */
public final class SearchSpace implements AutoCloseable {
    final Index index;
    final Tuning tuning;
    final OtherLetters others;
    final GenomeLister genomes;

    /** @param spareBytes the memory that may go to making {@link Searcher#genomes} quick */
    public SearchSpace(Index index, long spareBytes) {
        this(index, spareBytes, Tuning.DEFAULT);
    }

    public SearchSpace(Index index, long spareBytes, Tuning tuning) {
        this.index = index;
        this.tuning = tuning;
        others = new OtherLetters(index.text());
        genomes = new GenomeLister(index, spareBytes);
    }

    Extender newExtender() {
        return new Extender(index, tuning.passesBeforeAnchoring());
    }

    Planner newPlanner() {
        return new Planner(index, others, tuning);
    }

    /** Frees what was built, and not the index. */
    @Override
    public void close() {
        genomes.close();
    }
}
