package dev.tammar.api;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.fasta.FastaGenome;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.input.Spool;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** FASTA files of one genome each, in memory only while they are worked on. A pipe is spooled when first read. */
final class FastaGenomes implements AutoCloseable {
    private final List<GenomeFile> files;
    private final List<String> names;
    private final Workspace workspace;
    private final Map<Integer, Spool> spools = new ConcurrentHashMap<>();
    private final Map<Integer, Long> fingerprints = new ConcurrentHashMap<>();

    FastaGenomes(List<GenomeFile> files, Workspace workspace) {
        this.files = files;
        this.names = GenomeFiles.names(files);
        this.workspace = workspace;
    }

    Genomes all() {
        return new Genomes(files.size(), this::read);
    }

    /** The same for work that reads each just once, and so need not check that it stays the same. */
    Genomes once() {
        return new Genomes(files.size(), (work, file) -> {
            try (PackedText text = pack(file)) {
                work.accept(new Genome(names.get(file), ContigRange.whole(text)));
            }
        });
    }

    private void read(Consumer<Genome> work, int file) {
        try (PackedText text = pack(file)) {
            ContigDigests.store(text, workspace.threads());
            Genome genome = new Genome(names.get(file), ContigRange.whole(text));
            if (fingerprints.computeIfAbsent(file, _ -> genome.fingerprint()) != genome.fingerprint()) {
                throw new TammarException(files.get(file).path() + ": it changed during the run; run again");
            }
            work.accept(genome);
        }
    }

    private PackedText pack(int file) {
        try (Input input = open(file);
                TextBuilder text = new TextBuilder(workspace.memoryBytes())) {
            FastaSource.requireNoIndex(input);
            // Warnings are given once.
            Progress progress = fingerprints.containsKey(file) ? Progress.NONE : workspace.progress();
            FastaGenome.read(input, names.get(file), text, progress);
            return text.build();
        }
    }

    private Input open(int file) {
        Path path = files.get(file).path();
        return InputFiles.isStream(path)
                ? spools.computeIfAbsent(file, _ -> Spool.of(path, workspace)).open()
                : Input.open(path, workspace.threads());
    }

    @Override
    public void close() {
        spools.values().forEach(Spool::close);
    }
}
