package dev.tammar.api.internal.assemblies;

import dev.tammar.api.GenomeFile;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.tree.internal.Stretch;
import dev.tammar.tree.internal.strings.CommonStrings;
import dev.tammar.tree.internal.strings.CommonTally;
import dev.tammar.tree.internal.strings.FoundStrings;
import dev.tammar.tree.internal.strings.Pivot;
import dev.tammar.tree.internal.strings.Profile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * The rounds of a {@link PivotSearch} as four calls, so that a pipeline can spread the genomes over tasks.
 *
 * <p>Each part says which pivot, options and genomes it was made from. So a part that is missing, given twice or left
 * from another run is an error, and never a wrong result.
 */
public final class SharedSteps {
    private final Reference reference;
    private final SharedOptions options;
    private final Workspace workspace;
    private final PartHeader header;

    public SharedSteps(Reference pivot, SharedOptions options, Workspace workspace) {
        if (pivot.contigs().genomeCount() > 1) {
            throw new TammarException(
                    pivot.name() + ": it holds several genomes, and the pivot is one; give one of them");
        }
        pivot.check();
        this.reference = pivot;
        this.options = options;
        this.workspace = workspace;
        StringOptions strings = options.strings();
        header = new PartHeader(pivotGenome().fingerprint(), strings.sureLength(), strings.bothStrands());
    }

    /** Writes what the pivot shares with all of some genomes, and returns their number. */
    public long compare(List<GenomeFile> files, Sink sink) {
        List<Long> compared = new ArrayList<>();
        try (Pivot pivot = newPivot();
                Profile profile = Pivot.wholeProfile(reference.text(), header.minLength());
                FastaGenomes genomes = new FastaGenomes(files, workspace);
                PartWriter part = new PartWriter(sink, PartKind.COMPARE, header)) {
            genomes.forEach("comparing genomes", workspace.progress(), genome -> {
                pivot.narrow(profile, genome.letters());
                compared.add(genome.fingerprint());
            });
            part.list(compared);
            for (long range = 0; range < profile.size(); range++) {
                part.numbers(profile.start(range), profile.end(range) - profile.start(range));
            }
            part.finish();
        }
        return compared.size();
    }

    /** Merges the comparisons into the common strings, and returns the number of genomes compared. */
    public long choose(List<Path> comparisons, Sink sink) {
        List<Long> compared = new ArrayList<>();
        try (Pivot pivot = newPivot();
                Profile profile = Pivot.wholeProfile(reference.text(), header.minLength())) {
            for (Path file : comparisons) {
                PartReader.read(file, PartKind.COMPARE, header, part -> {
                    compared.addAll(part.list());
                    narrow(profile, part);
                });
            }
            // Sorted, so that the order in which tasks end does not change the file.
            Collections.sort(compared);
            try (CommonStrings strings = pivot.choose(profile);
                    PartWriter part = new PartWriter(sink, PartKind.CHOOSE, header)) {
                part.list(compared);
                for (long at = 0; at < strings.size(); at++) {
                    part.numbers(strings.start(at), strings.length(at), at - strings.leader(at), strings.flags(at));
                }
                part.finish();
            }
        }
        return compared.size();
    }

    private void narrow(Profile profile, PartReader part) {
        try (Profile other = new Profile()) {
            while (part.hasMore()) {
                long start = part.below(positions());
                other.add(start, start + part.below(positions() - start));
            }
            profile.retain(other, header.minLength());
        }
    }

    /** Writes some genomes with the places of the common strings in them, and returns their number. */
    public long locate(Path chosen, List<GenomeFile> files, Sink sink) {
        try (CommonStrings strings = new CommonStrings();
                FastaGenomes genomes = new FastaGenomes(files, workspace);
                PartWriter part = new PartWriter(sink, PartKind.LOCATE, header)) {
            readStrings(chosen, strings);
            part.number(strings.fingerprint());
            try (Pivot pivot = newPivot()) {
                genomes.forEach("locating strings", workspace.progress(), genome -> {
                    part.genome(genome);
                    pivot.locate(strings, genome.letters(), (string, position, reverse) -> {
                        part.number(string + 1);
                        part.number((position << 1) | (reverse ? 1 : 0));
                    });
                    part.number(0);
                });
            }
            part.finish();
        }
        return files.size();
    }

    /** Gathers the places, lends the findings to the receiver, and returns what that does. */
    public long merge(Path chosen, List<Path> located, ToLongFunction<Findings> receiver) {
        try (CommonStrings strings = new CommonStrings();
                FoundStrings found = new FoundStrings(options.strings().longest(), workspace)) {
            Roll roll = new Roll(readStrings(chosen, strings), pivotGenome().name());
            Layout layout = Layout.of(Genomes.in(reference));
            try (CommonTally tally = new CommonTally(strings, found)) {
                workspace.progress().stage("merging", located.size());
                for (Path file : located) {
                    readPlaces(file, strings, genome -> {
                        roll.call(genome, file);
                        return tally.from(layout.add(genome));
                    });
                    workspace.progress().advance(1);
                }
                roll.requireAll(chosen);
                tally.finish(layout.genomeCount(), options.unique());
            }
            Genomes others = Genomes.of(
                    located.size(),
                    (work, file) -> readPlaces(located.get(file), strings, genome -> {
                        work.accept(genome);
                        return (_, _, _) -> {};
                    }));
            return receiver.applyAsLong(new Findings(
                    found, layout, reference.text(), Genomes.in(reference).then(others)));
        }
    }

    /** Returns the fingerprints of the genomes that were compared. */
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

    private void readPlaces(Path file, CommonStrings strings, Function<Genome, Pivot.PlaceSink> sinks) {
        PartReader.read(file, PartKind.LOCATE, header, part -> {
            if (part.number() != strings.fingerprint()) {
                throw part.error("it was made from other strings; run --step locate again with these");
            }
            while (part.hasMore()) {
                part.genome(genome -> {
                    Pivot.PlaceSink places = sinks.apply(genome);
                    for (long string; (string = part.below(strings.size() + 1)) > 0; ) {
                        long place = part.below(2 * genome.letters().positions());
                        places.accept(string - 1, place >>> 1, (place & 1) != 0);
                    }
                });
            }
        });
    }

    private long positions() {
        return reference.text().length();
    }

    private Genome pivotGenome() {
        return new Genome(reference.contigs().genomeName(0), Stretch.whole(reference.text()));
    }

    private Pivot newPivot() {
        PivotSearch.requireRoom(pivotGenome(), workspace);
        return new Pivot(reference.index(), header.minLength(), header.bothStrands(), workspace);
    }
}
