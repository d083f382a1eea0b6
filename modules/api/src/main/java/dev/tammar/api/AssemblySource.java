package dev.tammar.api;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Opens the genomes of a job that takes them one at a time: a genome a file, or those of one index.
 *
 * @param byContig whether each record is a genome
 */
record AssemblySource(List<GenomeFile> files, boolean byContig, Settings settings) {
    /**
     * The open genomes, one for each number.
     *
     * @param names gives their names without reading a file that need not be read
     * @param heldBytes the memory that they take while they are not in use
     */
    record Opened(Genomes genomes, Supplier<List<String>> names, long heldBytes) {}

    /** Does some work that reads each genome once. */
    <T> T once(Workspace workspace, Function<Opened, T> work) {
        return use(workspace, GenomeLoader::once, work);
    }

    /** Does some work that may read each genome several times. */
    <T> T repeatedly(Workspace workspace, Function<Opened, T> work) {
        return use(workspace, GenomeLoader::all, work);
    }

    private <T> T use(Workspace workspace, Function<GenomeLoader, Genomes> byFile, Function<Opened, T> work) {
        if (isOneIndex()) {
            return References.use(files, settings, reference -> {
                reference.check();
                Genomes genomes = byContig ? Genomes.ofRecords(List.of(reference.text())) : Genomes.in(reference);
                return work.apply(
                        new Opened(genomes, genomes::names, reference.text().length() / 4));
            });
        }
        GenomeLoader.requireFasta(files);
        try (GenomeLoader loader =
                new GenomeLoader(GenomeFiles.withUniqueNames(files, settings.progress()), workspace)) {
            Genomes genomes = byContig ? loader.byContig() : byFile.apply(loader);
            return work.apply(new Opened(
                    genomes, byContig ? genomes::names : () -> GenomeFiles.names(files), loader.heldBytes()));
        }
    }

    private boolean isOneIndex() {
        if (files.size() > 1 || !InputFiles.isRegular(files.getFirst().path())) {
            return false;
        }
        try (Input input = Input.open(files.getFirst().path(), 1)) {
            return FileKind.of(input) == FileKind.INDEX || GenomeLoader.isIndex(input);
        }
    }
}
