package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.parts.PartHeader;
import dev.tammar.compare.internal.job.parts.PartKind;
import dev.tammar.compare.internal.job.parts.PartReader;
import dev.tammar.compare.internal.job.parts.PartWriter;
import dev.tammar.compare.internal.strings.CommonStrings;
import dev.tammar.compare.internal.strings.FoundStrings;
import dev.tammar.compare.internal.strings.OccurrenceCollector;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.compare.internal.strings.SharedRanges;
import dev.tammar.compare.internal.strings.SoleAbsences;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Runs a {@link PivotSearch} as four steps (compare, choose, locate and merge), so that a pipeline can spread the
 * genomes over tasks.
 *
 * <p>Each part file records its pivot (the first genome), options and genomes. So a part that is missing, given twice
 * or left from another run causes an error, and never a wrong result.
 */
public final class SharedSteps {
    private final Reference reference;
    private final SharedOptions options;
    private final Workspace workspace;
    private final PartHeader header;

    public SharedSteps(Reference pivot, SharedOptions options, Workspace workspace) {
        if (pivot.contigs().genomeCount() > 1) {
            throw new TammarException(
                    pivot.name() + ": it holds several genomes, but the pivot must be one genome; give one of them");
        }
        pivot.check();
        this.reference = pivot;
        this.options = options;
        this.workspace = workspace;
        StringOptions strings = options.strings();
        header = new PartHeader(pivotGenome().fingerprint(), strings.shortestLength(), strings.bothStrands());
    }

    /**
     * Step 1: writes the ranges of the pivot (the first genome) that all of {@code genomes} contain. Returns the number
     * of genomes.
     */
    public long compare(Genomes genomes, Sink sink) {
        List<Long> compared = new ArrayList<>();
        try (Pivot pivot = newPivot();
                SharedRanges ranges = Pivot.wholeRanges(reference.text(), header.minLength());
                PartWriter part = new PartWriter(sink, PartKind.COMPARE, header)) {
            genomes.forEach("comparing genomes", workspace.progress(), genome -> {
                pivot.intersect(ranges, genome.letters());
                compared.add(genome.fingerprint());
            });
            part.list(compared);
            for (long range = 0; range < ranges.size(); range++) {
                part.numbers(ranges.start(range), ranges.end(range) - ranges.start(range));
            }
            part.finish();
        }
        return compared.size();
    }

    /**
     * Step 2: intersects the outputs of step 1, and writes the strings common to all genomes. Returns the number of
     * genomes compared.
     */
    public long choose(List<Path> comparisons, Sink sink) {
        List<Long> compared = new ArrayList<>();
        try (Pivot pivot = newPivot();
                SharedRanges ranges = Pivot.wholeRanges(reference.text(), header.minLength());
                SoleAbsences absences = new SoleAbsences(reference.text(), header.minLength())) {
            for (Path file : comparisons) {
                PartReader.read(file, PartKind.COMPARE, header, part -> {
                    compared.addAll(part.list());
                    intersect(ranges, absences, part);
                });
            }
            Spoiler.among(comparisons.stream().map(Path::toString).toList(), absences.losses())
                    .forEach(spoiler -> workspace.progress().warn(spoiler.warning()));
            // Sorted, so that the order in which tasks end does not change the file.
            Collections.sort(compared);
            try (CommonStrings strings = pivot.choose(List.of(ranges)).getFirst();
                    PartWriter part = new PartWriter(sink, PartKind.CHOOSE, header)) {
                part.list(compared);
                for (long at = 0; at < strings.size(); at++) {
                    part.numbers(
                            strings.start(at), strings.length(at), at - strings.representative(at), strings.flags(at));
                }
                part.finish();
            }
        }
        return compared.size();
    }

    private void intersect(SharedRanges ranges, SoleAbsences absences, PartReader part) {
        try (SharedRanges other = new SharedRanges()) {
            while (part.hasMore()) {
                long start = part.below(positions());
                other.add(start, start + part.below(positions() - start));
            }
            ranges.retain(other, header.minLength());
            absences.add(other);
        }
    }

    /** Step 3: writes each genome with the occurrences of the common strings in it. Returns the number of genomes. */
    public long locate(Path chosen, Genomes genomes, Sink sink) {
        try (CommonStrings strings = new CommonStrings();
                PartWriter part = new PartWriter(sink, PartKind.LOCATE, header)) {
            readStrings(chosen, strings);
            part.number(strings.fingerprint());
            try (Pivot pivot = newPivot()) {
                genomes.forEach("locating strings", workspace.progress(), genome -> {
                    part.genome(genome);
                    pivot.locate(List.of(strings), genome.letters(), List.of((string, position, reverse) -> {
                        part.number(string + 1);
                        part.number((position << 1) | (reverse ? 1 : 0));
                    }));
                    part.number(0);
                });
            }
            part.finish();
        }
        return genomes.files();
    }

    /** Step 4: collects the occurrences from all outputs of step 3. */
    public Findings merge(Path chosen, List<Path> located) {
        return Findings.search(
                List.of(header.minLength()), options.keep(), workspace, (_, found) -> merge(chosen, located, found));
    }

    private Findings merge(Path chosen, List<Path> located, FoundStrings found) {
        try (CommonStrings strings = new CommonStrings()) {
            MergeCheck check =
                    new MergeCheck(readStrings(chosen, strings), pivotGenome().name());
            long fingerprint = strings.fingerprint();
            long count = strings.size();
            GenomeLayout layout = Genomes.in(reference).layout();
            try (OccurrenceCollector collector = new OccurrenceCollector(strings, 0, found)) {
                workspace.progress().stage("merging", located.size());
                for (Path file : located) {
                    readOccurrences(file, fingerprint, count, genome -> {
                        check.add(genome, file);
                        return collector.from(genome.addTo(layout));
                    });
                    workspace.progress().advance(1);
                }
                check.requireAll(chosen);
                collector.finish(layout.genomeCount(), options.unique());
            }
            Genomes others = new Genomes(
                    located.size(),
                    (work, file) -> readOccurrences(located.get(file), fingerprint, count, genome -> {
                        work.accept(genome);
                        return (_, _, _) -> {};
                    }));
            return new Findings(
                    found, layout, reference.text(), Genomes.in(reference).then(others));
        }
    }

    /**
     * Reads the output of {@code --step choose} into {@code strings}, and returns the hashes of the genomes that were
     * compared.
     */
    private List<Long> readStrings(Path file, CommonStrings strings) {
        List<Long> compared = new ArrayList<>();
        PartReader.read(file, PartKind.CHOOSE, header, part -> {
            compared.addAll(part.list());
            while (part.hasMore()) {
                long start = part.below(positions());
                long end = start + part.below(positions() - start);
                strings.add(start, end, strings.size() - part.below(strings.size() + 1), part.number());
            }
        });
        return compared;
    }

    private void readOccurrences(
            Path file, long fingerprint, long strings, Function<Genome, Pivot.OccurrenceSink> sinks) {
        PartReader.read(file, PartKind.LOCATE, header, part -> {
            if (part.number() != fingerprint) {
                throw part.error(
                        "it was made from another output of --step choose; run --step locate again with this one");
            }
            while (part.hasMore()) {
                part.genome(genome -> {
                    Pivot.OccurrenceSink occurrences = sinks.apply(genome);
                    for (long string; (string = part.below(strings + 1)) > 0; ) {
                        long occurrence = part.below(2 * genome.letters().positions());
                        occurrences.accept(string - 1, occurrence >>> 1, (occurrence & 1) != 0);
                    }
                });
            }
        });
    }

    private long positions() {
        return reference.text().length();
    }

    private Genome pivotGenome() {
        return new Genome(reference.contigs().genomeName(0), ContigRange.whole(reference.text()));
    }

    private Pivot newPivot() {
        PivotSearch.requireRoom(pivotGenome(), 0, workspace);
        return new Pivot(reference.index(), header.minLength(), header.bothStrands(), workspace);
    }
}
