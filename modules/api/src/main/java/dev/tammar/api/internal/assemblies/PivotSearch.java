package dev.tammar.api.internal.assemblies;

import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.tree.internal.Strands;
import dev.tammar.tree.internal.strings.CommonStrings;
import dev.tammar.tree.internal.strings.CommonTally;
import dev.tammar.tree.internal.strings.FoundStrings;
import dev.tammar.tree.internal.strings.Pivot;
import dev.tammar.tree.internal.strings.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** Finds the strings that all genomes hold, with the index of the first alone. The others are read once a round. */
final class PivotSearch {
    private final Genomes genomes;
    private final SharedOptions options;
    private final Workspace workspace;

    PivotSearch(Genomes genomes, SharedOptions options, Workspace workspace) {
        this.genomes = options.byContig() ? genomes.byContig() : genomes;
        this.options = options;
        this.workspace = workspace;
    }

    long run(ToLongFunction<Findings> receiver) {
        try (Index index = indexPivot()) {
            return Findings.deliver(
                    options.strings(), workspace, (length, found) -> find(index, length, found), receiver);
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
        Layout layout = Layout.of(genomes.part(true));
        try (Pivot pivot = new Pivot(index, minLength, options.strings().bothStrands(), workspace);
                Profile profile = Pivot.wholeProfile(index.text(), minLength)) {
            others.forEach(
                    "comparing genomes", workspace.progress(), genome -> pivot.narrow(profile, genome.letters()));
            try (CommonStrings strings = pivot.choose(profile);
                    CommonTally tally = new CommonTally(strings, found)) {
                others.forEach("locating strings", workspace.progress(), genome -> {
                    pivot.locate(strings, genome.letters(), tally.from(layout.add(genome)));
                });
                tally.finish(layout.genomeCount(), options.unique());
            }
        }
        if (options.byContig()) {
            layout.nameGenomesByContig();
        }
        return new Findings(found, layout, index.text(), genomes);
    }
}
