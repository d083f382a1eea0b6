package dev.tammar.api;

import dev.tammar.compare.internal.job.Cohort;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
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

/** Tells the reference of a core from the other genomes, and opens both. */
record CoreInputs(List<GenomeFile> files, @Nullable GenomeFile chosen, Settings settings) {
    /** Does some work with a cohort of the reference alone, and the genomes that are yet to be aligned. */
    <T> T use(Workspace workspace, BiFunction<Cohort, Genomes, T> work) {
        if (files.size() == 1 && (chosen == null || isName(chosen))) {
            return References.use(files, settings, opened -> inOneFile(opened, workspace, work));
        }
        List<GenomeFile> all = GenomeFiles.apart(referenceFirst(), settings.progress());
        InputFiles.requireReadable(GenomeFiles.paths(all));
        List<GenomeFile> others = all.subList(1, all.size());
        GenomeLoader.requireReferences(all.subList(0, 1));
        GenomeLoader.requireFasta(others);
        return References.use(all.subList(0, 1), settings, Cohort::memoryFor, reference -> {
            try (GenomeLoader genomes = new GenomeLoader(others, workspace);
                    Cohort cohort = new Cohort(reference, workspace)) {
                return work.apply(cohort, genomes.once());
            }
        });
    }

    private <T> T inOneFile(Reference opened, Workspace workspace, BiFunction<Cohort, Genomes, T> work) {
        opened.check();
        Contigs contigs = opened.contigs();
        int first = chosen == null
                ? 0
                : numberOf(
                        chosen,
                        IntStream.range(0, contigs.genomeCount())
                                .mapToObj(contigs::genomeName)
                                .toList());
        Genomes all = Genomes.in(opened);
        PackedText text = all.without(genome -> genome != first).copy(1, true, workspace);
        try (Reference reference = new Reference(contigs.genomeName(first), text, workspace);
                Cohort cohort = new Cohort(reference, workspace)) {
            return work.apply(cohort, all.without(genome -> genome == first));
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

    /** What is no file is taken for a genome's name. */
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
