package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.compare.internal.strings.SharedRanges;
import dev.tammar.compare.internal.strings.SoleAbsences;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the genomes that each remove most of the shared bases. The main search gives those counts for every genome but
 * the first, which it indexed. To judge the first, this class indexes the smallest other genome, and stops as soon as
 * the first is cleared.
 */
final class SpoilerSearch {
    /**
     * The second index is built only for a genome of at most this many bases, or at most four times the first genome's.
     */
    private static final long CHEAP_POSITIONS = 1 << 24;

    private final Genomes genomes;
    private final GenomeLayout layout;
    private final SharedOptions options;
    private final Workspace workspace;

    SpoilerSearch(Genomes genomes, GenomeLayout layout, SharedOptions options, Workspace workspace) {
        this.genomes = genomes;
        this.layout = layout;
        this.options = options;
        this.workspace = workspace;
    }

    List<Spoiler> find(SoleAbsences.Losses losses) {
        List<String> others = IntStream.range(1, layout.genomeCount())
                .mapToObj(layout::genomeName)
                .toList();
        List<Spoiler> spoilers = new ArrayList<>(Spoiler.among(others, losses));
        if (others.size() < 2) {
            return spoilers;
        }
        long shared = losses.sharedBases();
        long without = sharedWithoutFirst(2 * shared);
        if (without > 2 * shared) {
            spoilers.addFirst(new Spoiler(layout.genomeName(0), shared, without));
        }
        return spoilers;
    }

    /**
     * Counts the bases shared by all genomes except the first. A result up to {@code floor} may be inexact, and it is 0
     * if counting would be too costly.
     */
    private long sharedWithoutFirst(long floor) {
        long[] positions = new long[layout.genomeCount()];
        for (int contig = 0; contig < layout.contigCount(); contig++) {
            positions[layout.genomeOf(contig)] += layout.length(contig) + 1;
        }
        int smallest = IntStream.range(1, positions.length)
                .reduce((best, other) -> positions[other] < positions[best] ? other : best)
                .orElseThrow();
        if (positions[smallest] <= floor
                || positions[smallest] > Math.max(CHEAP_POSITIONS, 4 * positions[0])
                || Pivot.memoryFor(positions[smallest] + positions[0] / 4) > workspace.memoryBytes()) {
            return 0;
        }
        boolean oneAFile = !options.byContig();
        List<Index> built = new ArrayList<>();
        genomes.forEachFrom(
                smallest,
                oneAFile,
                "",
                Progress.NONE,
                built::isEmpty,
                (genome, _) -> built.add(genome.index(workspace.silent())));
        StringOptions strings = options.strings();
        try (Index index = built.getFirst();
                Pivot pivot = new Pivot(index, strings.minLength(), strings.bothStrands(), workspace);
                SharedRanges ranges = Pivot.wholeRanges(index.text(), strings.minLength())) {
            genomes.forEachFrom(
                    1,
                    oneAFile,
                    "checking the first genome",
                    workspace.progress(),
                    () -> ranges.coveredBases() > floor,
                    (genome, number) -> {
                        if (number != smallest) {
                            pivot.intersect(ranges, genome.letters());
                        }
                    });
            return ranges.coveredBases();
        }
    }
}
