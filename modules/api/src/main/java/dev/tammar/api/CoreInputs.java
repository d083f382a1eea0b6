package dev.tammar.api;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.core.Cohort;
import dev.tammar.compare.internal.job.markers.WholeCopies;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.input.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which input of {@code tammar core} is the reference, and opens it and the other genomes.
 *
 * @param chosen the value of {@code --reference}, or null to use the first genome
 * @param byContig whether each record is a separate genome; a file that is the reference still stays whole
 * @param more the number of further samples, which come from reads or from earlier steps' part files
 */
record CoreInputs(List<GenomeFile> files, @Nullable GenomeFile chosen, boolean byContig, int more, Settings settings) {
    /**
     * Opens the inputs, and calls {@code work} with a cohort that holds only the reference, and the genomes still to be
     * aligned.
     */
    <T> T use(Workspace workspace, BiFunction<Cohort, Genomes, T> work) {
        if (byContig && isReferenceARecord()) {
            GenomeLoader.requireFasta(files);
            try (GenomeLoader loader = new GenomeLoader(files, workspace)) {
                Genomes records = loader.byContig();
                return onOneOf(records, records.names(), loader.heldBytes(), workspace, work);
            }
        }
        if (files.size() == 1 && (chosen == null || isName(chosen))) {
            return References.use(files, settings, this::memoryFor, opened -> inOneFile(opened, workspace, work));
        }
        List<GenomeFile> all = GenomeFiles.withUniqueNames(referenceFirst(), settings.progress());
        InputFiles.requireReadable(GenomeFiles.paths(all));
        List<GenomeFile> others = all.subList(1, all.size());
        GenomeLoader.requireReferences(all.subList(0, 1));
        GenomeLoader.requireFasta(others);
        return References.use(all.subList(0, 1), settings, this::memoryFor, reference -> {
            try (GenomeLoader loader = new GenomeLoader(others, workspace)) {
                Genomes genomes = byContig ? loader.byContig() : WholeCopies.refusedIn(loader.once());
                return on(reference, genomes, loader.heldBytes(), workspace, work);
            }
        });
    }

    private long memoryFor(long positions) {
        return Cohort.memoryFor(positions, files.size() + more);
    }

    /**
     * Whether the reference is one record and not a whole file. It is if a single file supplies all the samples, or if
     * {@code --reference} gives a name that is not that of any file's genome.
     */
    private boolean isReferenceARecord() {
        return chosen == null
                ? files.size() == 1 && more == 0
                : isName(chosen)
                        && !GenomeFiles.names(files).contains(chosen.path().toString());
    }

    private <T> T inOneFile(Reference opened, Workspace workspace, BiFunction<Cohort, Genomes, T> work) {
        opened.check();
        Contigs contigs = opened.contigs();
        List<String> names = IntStream.range(0, contigs.genomeCount())
                .mapToObj(contigs::genomeName)
                .toList();
        Genomes all = WholeCopies.refusedIn(Genomes.in(opened));
        return names.size() == 1 && referenceAmong(names) == 0
                ? on(opened, all.without(_ -> true), 0, workspace, work)
                : onOneOf(all, names, 0, workspace, work);
    }

    private <T> T onOneOf(
            Genomes all, List<String> names, long heldBytes, Workspace workspace, BiFunction<Cohort, Genomes, T> work) {
        int first = referenceAmong(names);
        PackedText text = all.without(genome -> genome != first).copy(1, true, workspace);
        try (Reference reference = new Reference(names.get(first), text, workspace)) {
            return on(reference, all.without(genome -> genome == first), heldBytes, workspace, work);
        }
    }

    private int referenceAmong(List<String> names) {
        return chosen == null ? 0 : numberOf(chosen, names);
    }

    private <T> T on(
            Reference reference,
            Genomes others,
            long heldBytes,
            Workspace workspace,
            BiFunction<Cohort, Genomes, T> work) {
        try (Cohort cohort = new Cohort(reference, heldBytes, workspace)) {
            WholeCopies.refuse(
                    new Genome(reference.contigs().genomeName(0), ContigRange.whole(reference.text())),
                    byContig
                            ? "it is the reference, which stays whole, so name one record or another file with --reference"
                            : WholeCopies.BY_CONTIG);
            return work.apply(cohort, others);
        }
    }

    private List<GenomeFile> referenceFirst() {
        if (chosen == null) {
            return files;
        }
        List<GenomeFile> ordered = new ArrayList<>(files);
        int number = isName(chosen)
                ? numberOf(chosen, GenomeFiles.names(files))
                : IntStream.range(0, files.size())
                        .filter(genome ->
                                isSameFile(chosen.path(), files.get(genome).path()))
                        .findFirst()
                        .orElse(-1);
        GenomeFile listed = number < 0 ? chosen : ordered.remove(number);
        ordered.addFirst(chosen.name().isPresent() ? chosen : listed);
        return ordered;
    }

    /** Whether the argument is a genome's name and not a path, which is assumed if no such file exists. */
    private static boolean isName(GenomeFile genome) {
        return !InputFiles.isStream(genome.path()) && !Files.isRegularFile(genome.path());
    }

    private static int numberOf(GenomeFile name, List<String> names) {
        int number = names.indexOf(name.path().toString());
        if (number < 0) {
            throw new TammarException(name.path() + ": it is neither a file nor the name of a genome, such as "
                    + names.getFirst() + "; check the reference");
        }
        return number;
    }

    private static boolean isSameFile(Path first, Path second) {
        try {
            return InputFiles.isRegular(first) && InputFiles.isRegular(second) && Files.isSameFile(first, second);
        } catch (IOException e) {
            throw Failures.reading(first, e);
        }
    }
}
