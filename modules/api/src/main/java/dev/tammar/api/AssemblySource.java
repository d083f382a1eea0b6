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
 * Opens the genomes of a job that works on them one at a time. Each file is one genome, unless the only file is an
 * index.
 *
 * @param byContig whether each contig is treated as a separate genome
 */
record AssemblySource(List<GenomeFile> files, boolean byContig, Settings settings) {
    /**
     * The genomes, once they have been opened.
     *
     * @param names supplies the genomes' names, if possible without reading their files
     * @param heldBytes the memory that the genomes keep taking while none is being worked on
     */
    record Opened(Genomes genomes, Supplier<List<String>> names, long heldBytes) {}

    /** Opens the genomes for {@code work} that reads each of them only once, and returns its result. */
    <T> T once(Workspace workspace, Function<Opened, T> work) {
        return use(workspace, GenomeLoader::once, work);
    }

    /** Opens the genomes for {@code work} that may read each of them several times, and returns its result. */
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
