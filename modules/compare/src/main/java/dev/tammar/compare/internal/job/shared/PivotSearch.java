package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.strings.CommonStrings;
import dev.tammar.compare.internal.strings.FoundStrings;
import dev.tammar.compare.internal.strings.OccurrenceCollector;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.compare.internal.strings.SharedLevels;
import dev.tammar.compare.internal.strings.SharedRanges;
import dev.tammar.compare.internal.strings.SoleAbsences;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;

/**
 * Finds the strings that at least K of N genomes contain, indexing only one genome (the pivot) at a time.
 *
 * <p>Idea: such a string is in one of the first N - K + 1 genomes, so each of those is the pivot in turn. A string is
 * found when the first genome that contains it is the pivot. For each pivot the later genomes are read twice: to count,
 * and then to locate. Among close relatives the third pivot has hardly any string that the first two lack, so its
 * search ends after a few genomes.
 */
final class PivotSearch {
    /** Choosing and locating strings takes this many times the memory of their ranges in {@link SharedLevels}. */
    private static final int STRING_BYTES_PER_RANGE_BYTE = 6;

    private final Genomes genomes;
    private final SharedOptions options;
    private final int pivotCount;
    private final Workspace workspace;

    /** Prepares a search for strings that at most {@code mostLacking} genomes lack. */
    PivotSearch(Genomes genomes, SharedOptions options, int mostLacking, Workspace workspace) {
        this.genomes = options.byContig() ? genomes.byContig() : genomes;
        this.options = options;
        this.pivotCount = mostLacking + 1;
        this.workspace = workspace;
    }

    Findings run() {
        PackedText pivots = genomes.copy(pivotCount, !options.byContig(), workspace);
        try {
            for (int pivot = 0; pivot < pivotCount; pivot++) {
                requireRoom(genome(pivots, pivot), pivots.words().byteSize(), workspace);
            }
            return Findings.search(
                            options.strings().lengthsToTry(),
                            options.keep(),
                            workspace,
                            (length, found) -> new Attempt(pivots, length, found).run())
                    .owningText();
        } catch (RuntimeException | Error e) {
            pivots.close();
            throw e;
        }
    }

    private static Genome genome(PackedText pivots, int number) {
        return new Genome(pivots.contigs().genomeName(number), ContigRange.ofGenome(pivots, number));
    }

    static void requireRoom(Genome pivot, long heldBytes, Workspace workspace) {
        workspace.requireMemory(
                Pivot.memoryFor(pivot.letters().positions()) + heldBytes,
                pivot.name() + ": indexing it as the pivot",
                "allow more memory, or give a smaller genome first");
    }

    /** One run of the search, with one minimum length. */
    private final class Attempt {
        private final PackedText pivots;
        private final int minLength;
        private final FoundStrings found;
        private final GenomeLayout layout = new GenomeLayout();
        private final List<Long> starts = new ArrayList<>();

        Attempt(PackedText pivots, int minLength, FoundStrings found) {
            this.pivots = pivots;
            this.minLength = minLength;
            this.found = found;
        }

        Findings run() {
            starts.add(genome(pivots, 0).addTo(layout));
            SoleAbsences.Losses losses = searchFirst();
            for (int number = 1; number < pivotCount; number++) {
                searchLater(number);
            }
            if (options.byContig()) {
                layout.nameGenomesByContig();
            }
            List<Spoiler> spoilers = pivotCount > 1 || options.strings().longest()
                    ? List.of()
                    : new SpoilerSearch(genomes, layout, options, workspace).find(losses);
            return new Findings(found, layout, pivots, genomes, false, spoilers);
        }

        /** Searches with the first genome as the pivot. This reads every genome, so it also fills {@code layout}. */
        private SoleAbsences.Losses searchFirst() {
            try (Index index = genome(pivots, 0).index(workspace);
                    Pivot pivot = newPivot(index);
                    SharedLevels levels = new SharedLevels(index.text(), minLength, pivotCount - 1);
                    SoleAbsences absences = new SoleAbsences(index.text(), minLength)) {
                forEachAfter(0, "comparing genomes", () -> true, (genome, _) -> {
                    starts.add(genome.addTo(layout));
                    if (!levels.isEmpty() || !absences.isEmpty()) {
                        SharedRanges held = pivot.match(genome.letters());
                        count(levels, held, index);
                        absences.add(held);
                    }
                });
                locate(0, pivot, levels);
                return absences.losses();
            }
        }

        private void searchLater(int number) {
            try (Index index = genome(pivots, number).index(workspace.silent());
                    Pivot pivot = newPivot(index);
                    SharedLevels levels = new SharedLevels(index.text(), minLength, pivotCount - 1 - number)) {
                for (int earlier = 0; earlier < number && !levels.isEmpty(); earlier++) {
                    levels.exclude(pivot.match(ContigRange.ofGenome(pivots, earlier)));
                }
                forEachAfter(
                        number,
                        "comparing genomes",
                        () -> !levels.isEmpty(),
                        (genome, _) -> count(levels, pivot.match(genome.letters()), index));
                locate(number, pivot, levels);
            }
        }

        private Pivot newPivot(Index index) {
            return new Pivot(index, minLength, options.strings().bothStrands(), workspace);
        }

        private void count(SharedLevels levels, SharedRanges held, Index index) {
            levels.add(held);
            if (pivotCount > 1) {
                workspace.requireMemory(
                        Pivot.memoryFor(index.text().length())
                                + pivots.words().byteSize()
                                + STRING_BYTES_PER_RANGE_BYTE * levels.byteSize(),
                        index.name() + ": holding the strings found so far in this pivot",
                        "allow more memory, or raise --in or -l");
            }
        }

        private void locate(int number, Pivot pivot, SharedLevels levels) {
            if (levels.isEmpty()) {
                return;
            }
            List<CommonStrings> strings = pivot.choose(levels.finish());
            List<OccurrenceCollector> collectors = new ArrayList<>();
            try {
                strings.forEach(level -> collectors.add(new OccurrenceCollector(level, starts.get(number), found)));
                forEachAfter(number, "locating strings", () -> true, (genome, later) -> {
                    long start = starts.get(later);
                    pivot.locate(
                            strings,
                            genome.letters(),
                            collectors.stream().map(level -> level.from(start)).toList());
                });
                for (int lacking = 0; lacking < collectors.size(); lacking++) {
                    collectors.get(lacking).finish(layout.genomeCount() - number - lacking, options.unique());
                }
            } finally {
                collectors.forEach(OccurrenceCollector::close);
                strings.forEach(CommonStrings::close);
            }
        }

        private void forEachAfter(int pivot, String stage, BooleanSupplier wanted, ObjIntConsumer<Genome> work) {
            String named = pivotCount == 1 ? stage : stage + ", pivot " + (pivot + 1) + " of " + pivotCount;
            genomes.forEachFrom(pivot + 1, !options.byContig(), named, workspace.progress(), wanted, work);
        }
    }
}
