package dev.tammar.compare.internal.job;

import dev.tammar.compare.internal.strings.IntervalUnion;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;

/** The stretches of some genomes that match any of the excluded ones. */
public final class Exclusions implements AutoCloseable {
    final IntervalUnion matches;
    private final Workspace workspace;

    public Exclusions(Workspace workspace) {
        this.workspace = workspace;
        matches = new IntervalUnion(workspace);
    }

    /** Streams the genomes past an excluded one, and returns how many positions they have. */
    public long add(Reference excluded, Genomes genomes, int minLength, boolean bothStrands) {
        excluded.check();
        long[] end = {0};
        try (Pivot pivot = new Pivot(excluded.index(), minLength, bothStrands, workspace)) {
            genomes.forEach("taking out " + excluded.name(), workspace.progress(), genome -> {
                long start = end[0];
                pivot.cover(genome.letters(), (from, to) -> matches.add(start + from, start + to));
                end[0] += genome.letters().positions();
            });
        }
        return end[0];
    }

    @Override
    public void close() {
        matches.close();
    }
}
