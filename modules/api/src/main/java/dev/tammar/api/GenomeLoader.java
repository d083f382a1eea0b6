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
import dev.tammar.index.internal.file.Header;
import dev.tammar.index.internal.file.SourceStamp;
import dev.tammar.io.internal.fasta.Gaps;
import dev.tammar.io.internal.fasta.SequenceReader;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.input.Spool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Loads genomes from FASTA, GenBank or GFF: joined into one text, a file at a time, or a record at a time. Whether an
 * index stands in for them is for {@link References} to decide.
 */
final class GenomeLoader implements AutoCloseable {
    static final Set<FileKind> READS = EnumSet.of(FileKind.FASTQ, FileKind.SAM, FileKind.BAM, FileKind.CRAM);

    private final List<GenomeFile> files;
    private final List<String> names;
    private final Workspace workspace;
    private final Map<Integer, Spool> spools = new ConcurrentHashMap<>();
    private final Map<Integer, Long> fingerprints = new ConcurrentHashMap<>();

    /** The files whose records are genomes. They stay in memory until this is closed. */
    private final List<PackedText> held = new ArrayList<>();

    /** The text of all files, and the stamp of their bytes. Closing it frees the text. */
    record Joined(PackedText text, SourceStamp stamp) implements AutoCloseable {
        @Override
        public void close() {
            text.close();
        }
    }

    GenomeLoader(List<GenomeFile> files, Workspace workspace) {
        this.files = files;
        this.names = GenomeFiles.names(files);
        this.workspace = workspace;
    }

    /** Reads each file once, as one genome of one text. */
    static Joined join(List<GenomeFile> genomes, Settings settings) {
        List<String> names = GenomeFiles.names(genomes);
        Progress progress = settings.progress();
        SourceStamp.Builder stamp = new SourceStamp.Builder();
        progress.stage("reading the sequence", InputFiles.totalBytes(GenomeFiles.paths(genomes)));
        try (TextBuilder text = new TextBuilder(settings.memoryBytes())) {
            for (int genome = 0; genome < genomes.size(); genome++) {
                try (Input input = Input.open(genomes.get(genome).path(), settings.threads())) {
                    requireNoIndex(input);
                    input.observe((bytes, offset, length) -> {
                        stamp.update(bytes, offset, length);
                        progress.advance(length);
                    });
                    records(genomes.get(genome), input).readGenome(names.get(genome), text, progress);
                }
            }
            return new Joined(text.build(), stamp.build());
        }
    }

    /** Reads a genome whose file is open already, such as a pipe that has been looked into. */
    static PackedText read(GenomeFile genome, Input input, Settings settings) {
        settings.progress().stage("reading the sequence", Progress.UNKNOWN);
        return pack(genome, nameOf(genome), input, settings.memoryBytes(), settings.progress());
    }

    /** Reads a genome for which no sequence at all is no error. */
    static PackedText readMaybeEmpty(GenomeFile genome, Settings settings) {
        try (Input input = Input.open(genome.path(), settings.threads());
                TextBuilder text = new TextBuilder(settings.memoryBytes())) {
            if (FileKind.of(input) != FileKind.BLANK) {
                requireAssembly(input);
                records(genome, input).readMaybeEmpty(nameOf(genome), text, settings.progress());
            }
            return text.build();
        }
    }

    /** The records of a genome's file, for work that streams them. */
    static SequenceReader records(GenomeFile genome, Input input) {
        requireNoIndex(input);
        return SequenceReader.ofGenome(
                input, genome.gaps().map(gaps -> Gaps.valueOf(gaps.name())).orElse(Gaps.REFUSE));
    }

    /** Reads one of the files. The caller closes its text. */
    PackedText read(int file) {
        return pack(file, Input.open(files.get(file).path(), workspace.threads()));
    }

    /** A genome a file, read as often as it is asked for. A pipe is spooled, and a file that changes is refused. */
    Genomes all() {
        return new Genomes(files.size(), this::readChecked);
    }

    /** The same for work that reads each file just once. */
    Genomes once() {
        return new Genomes(files.size(), (work, file) -> {
            try (PackedText text = read(file)) {
                work.accept(new Genome(names.get(file), ContigRange.whole(text)));
            }
        });
    }

    /** A genome a record, as {@link Genomes#ofRecords} names them. This reads every file, so call it once. */
    Genomes byContig() {
        workspace.progress().stage("reading the sequence", files.size());
        for (int file = 0; file < files.size(); file++) {
            held.add(read(file));
            workspace.progress().advance(1);
        }
        return Genomes.ofRecords(held);
    }

    /** What the genomes of {@link #byContig} take in memory. */
    long heldBytes() {
        return held.stream().mapToLong(text -> text.length() / 4).sum();
    }

    private void readChecked(Consumer<Genome> work, int file) {
        Path path = files.get(file).path();
        Input input = InputFiles.isStream(path)
                ? spools.computeIfAbsent(file, _ -> Spool.of(path, workspace)).open()
                : Input.open(path, workspace.threads());
        try (PackedText text = pack(file, input)) {
            ContigDigests.store(text, workspace.threads());
            Genome genome = new Genome(names.get(file), ContigRange.whole(text));
            if (fingerprints.computeIfAbsent(file, _ -> genome.fingerprint()) != genome.fingerprint()) {
                throw new TammarException(path + ": it changed during the run; run again");
            }
            work.accept(genome);
        }
    }

    /** Closes the input. A file's warnings are given only when it is first read. */
    private PackedText pack(int file, Input input) {
        try (input) {
            Progress progress = fingerprints.containsKey(file) ? Progress.NONE : workspace.progress();
            return pack(files.get(file), names.get(file), input, workspace.memoryBytes() - heldBytes(), progress);
        }
    }

    private static PackedText pack(GenomeFile genome, String name, Input input, long memoryBytes, Progress progress) {
        try (TextBuilder text = new TextBuilder(memoryBytes)) {
            records(genome, input).readGenome(name, text, progress);
            return text.build();
        }
    }

    private static String nameOf(GenomeFile genome) {
        return GenomeFiles.names(List.of(genome)).getFirst();
    }

    /** Refuses a file that does not start as a genome does, before work is spent on the files ahead of it. */
    static void requireFasta(List<GenomeFile> genomes) {
        peek(genomes, GenomeLoader::requireAssembly);
    }

    /** The same where an index will do too. */
    static void requireReferences(List<GenomeFile> genomes) {
        peek(genomes, input -> {
            if (!isIndex(input)) {
                requireAssembly(input);
            }
        });
    }

    /** Among many genomes, reads are no sign of arguments in the wrong order. */
    private static void requireAssembly(Input input) {
        requireNoIndex(input);
        FileKind kind = FileKind.of(input);
        if (READS.contains(kind)) {
            throw input.error("expected a genome as FASTA, GenBank or GFF, but it looks like " + kind
                    + " reads; assemble them first, or give them to 'tammar core' with --reads");
        }
        FileKind.requireGenome(input);
    }

    private static void peek(List<GenomeFile> genomes, Consumer<Input> check) {
        for (Path path : GenomeFiles.paths(genomes)) {
            if (!InputFiles.isStream(path)) {
                try (Input input = Input.open(path, 1)) {
                    check.accept(input);
                }
            }
        }
    }

    /** Refuses an index where only FASTA will do. */
    private static void requireNoIndex(Input input) {
        if (isIndex(input)) {
            throw input.error("expected FASTA, but it is a tammar index; give the FASTA that it was built"
                    + " from, which 'tammar export --fasta' can write again");
        }
    }

    /** Whether an input that has not been read is an index, as it is stored. */
    static boolean isIndex(Input input) {
        return Header.startsIndex(input.peekRaw(Header.MAGIC_BYTES));
    }

    @Override
    public void close() {
        spools.values().forEach(Spool::close);
        held.forEach(PackedText::close);
    }
}
