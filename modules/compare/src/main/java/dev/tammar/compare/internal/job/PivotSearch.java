package dev.tammar.compare.internal.job;

import dev.tammar.compare.internal.strings.CommonStrings;
import dev.tammar.compare.internal.strings.FoundStrings;
import dev.tammar.compare.internal.strings.OccurrenceCollector;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.compare.internal.strings.SharedRanges;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.Strands;
import java.util.ArrayList;
import java.util.List;

/** Finds the strings that all genomes hold, with the index of the first alone. The others are read once a round. */
public final class PivotSearch {
    private final Genomes genomes;
    private final SharedOptions options;
    private final Workspace workspace;

    public PivotSearch(Genomes genomes, SharedOptions options, Workspace workspace) {
        this.genomes = options.byContig() ? genomes.byContig() : genomes;
        this.options = options;
        this.workspace = workspace;
    }

    public Findings run() {
        StringOptions strings = options.strings();
        Index index = indexPivot();
        try {
            return Findings.search(
                    strings.lengthsToTry(),
                    strings.longest(),
                    workspace,
                    (length, found) -> find(index, length, found));
        } catch (RuntimeException | Error e) {
            index.close();
            throw e;
        }
    }

    private Index indexPivot() {
        List<Index> built = new ArrayList<>();
        genomes.part(true).forEach(pivot -> {
            requireRoom(pivot, workspace);
            try (Strands alone = new Strands(pivot.letters(), Strands.Second.NONE)) {
                built.add(IndexBuilder.inMemory(workspace, alone.text(), pivot.name()));
            }
        });
        return built.getFirst();
    }

    static void requireRoom(Genome pivot, Workspace workspace) {
        workspace.requireMemory(
                Pivot.memoryFor(pivot.letters().positions()),
                pivot.name() + ": as the pivot, it",
                "allow it more, or give a smaller genome first");
    }

    private Findings find(Index index, int minLength, FoundStrings found) {
        Genomes others = genomes.part(false);
        GenomeLayout layout = genomes.part(true).layout();
        try (Pivot pivot = new Pivot(index, minLength, options.strings().bothStrands(), workspace);
                SharedRanges ranges = Pivot.wholeRanges(index.text(), minLength)) {
            others.forEach(
                    "comparing genomes", workspace.progress(), genome -> pivot.intersect(ranges, genome.letters()));
            try (CommonStrings strings = pivot.choose(ranges);
                    OccurrenceCollector collector = new OccurrenceCollector(strings, found)) {
                others.forEach("locating strings", workspace.progress(), genome -> {
                    pivot.locate(strings, genome.letters(), collector.from(genome.addTo(layout)));
                });
                collector.finish(layout.genomeCount(), options.unique());
            }
        }
        if (options.byContig()) {
            layout.nameGenomesByContig();
        }
        return new Findings(found, layout, index.text(), genomes, index);
    }
}
