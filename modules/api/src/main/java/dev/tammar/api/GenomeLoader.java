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
import dev.tammar.io.internal.fasta.GenomeReader;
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
 * Loads genomes from FASTA, GenBank or GFF files: all joined into one text, one genome per file, or one genome per
 * record. It never uses an index; {@link References} decides when to.
 */
final class GenomeLoader implements AutoCloseable {
    static final Set<FileKind> READS = EnumSet.of(FileKind.FASTQ, FileKind.SAM, FileKind.BAM, FileKind.CRAM);

    private final List<GenomeFile> files;
    private final List<String> names;
    private final Workspace workspace;
    private final Map<Integer, Spool> spools = new ConcurrentHashMap<>();
    private final Map<Integer, Long> fingerprints = new ConcurrentHashMap<>();

    /** The sequences of the files that {@link #byContig} loaded. They stay in memory until this loader is closed. */
    private final List<PackedText> held = new ArrayList<>();

    /**
     * The sequences of all files as one text, with the size and checksum of the files' bytes. Closing it frees the
     * text.
     */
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

    /** Reads the files into one text, in which each file is one genome. */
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
                    GenomeReader.read(records(genomes.get(genome), input), names.get(genome), text, progress);
                }
            }
            return new Joined(text.build(), stamp.build());
        }
    }

    /** Reads a genome from an input that is already open, such as a pipe whose first bytes have been peeked at. */
    static PackedText read(GenomeFile genome, Input input, Settings settings) {
        settings.progress().stage("reading the sequence", Progress.UNKNOWN);
        return pack(genome, nameOf(genome), input, settings.memoryBytes(), settings.progress());
    }

    /** Reads a genome, and returns an empty text instead of an error if the file has no sequence. */
    static PackedText readMaybeEmpty(GenomeFile genome, Settings settings) {
        try (Input input = Input.open(genome.path(), settings.threads());
                TextBuilder text = new TextBuilder(settings.memoryBytes())) {
            if (FileKind.of(input) != FileKind.BLANK) {
                requireAssembly(input);
                GenomeReader.readMaybeEmpty(records(genome, input), nameOf(genome), text, settings.progress());
            }
            return text.build();
        }
    }

    /** Returns a reader of the genome's records, for a job that streams them. An index file is refused. */
    static SequenceReader records(GenomeFile genome, Input input) {
        requireNoIndex(input);
        return SequenceReader.ofGenome(
                input, genome.gaps().map(gaps -> Gaps.valueOf(gaps.name())).orElse(Gaps.REFUSE));
    }

    /** Reads the file at this position in the list. The caller closes the returned text. */
    PackedText read(int file) {
        return pack(file, Input.open(files.get(file).path(), workspace.threads()));
    }

    /**
     * Returns one genome per file, read from disk each time that it is used. A pipe is copied to a temporary file
     * first, and a file that changes between readings is refused.
     */
    Genomes all() {
        return new Genomes(files.size(), this::readChecked);
    }

    /** Returns one genome per file, for a job that uses each only once. Pipes then need no temporary copy. */
    Genomes once() {
        return new Genomes(files.size(), (work, file) -> {
            try (PackedText text = read(file)) {
                work.accept(new Genome(names.get(file), ContigRange.whole(text)));
            }
        });
    }

    /**
     * Returns one genome per record, named by {@link Genomes#ofRecords}. It loads every file into memory, so call it
     * only once.
     */
    Genomes byContig() {
        workspace.progress().stage("reading the sequence", files.size());
        for (int file = 0; file < files.size(); file++) {
            held.add(read(file));
            workspace.progress().advance(1);
        }
        return Genomes.ofRecords(held);
    }

    /** Returns the bytes of memory taken by the genomes that {@link #byContig} loaded. */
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

    /**
     * Reads one file's genome, and closes the input. The file's warnings are shown only the first time that it is read.
     */
    private PackedText pack(int file, Input input) {
        try (input) {
            Progress progress = fingerprints.containsKey(file) ? Progress.NONE : workspace.progress();
            return pack(files.get(file), names.get(file), input, workspace.memoryBytes() - heldBytes(), progress);
        }
    }

    private static PackedText pack(GenomeFile genome, String name, Input input, long memoryBytes, Progress progress) {
        try (TextBuilder text = new TextBuilder(memoryBytes)) {
            GenomeReader.read(records(genome, input), name, text, progress);
            return text.build();
        }
    }

    private static String nameOf(GenomeFile genome) {
        return GenomeFiles.names(List.of(genome)).getFirst();
    }

    /**
     * Checks that each file starts like FASTA, GenBank or GFF, so that a wrong file fails the job before any work is
     * done.
     */
    static void requireFasta(List<GenomeFile> genomes) {
        peek(genomes, GenomeLoader::requireAssembly);
    }

    /** Like {@link #requireFasta}, but also accepts an index. */
    static void requireReferences(List<GenomeFile> genomes) {
        peek(genomes, input -> {
            if (!isIndex(input)) {
                requireAssembly(input);
            }
        });
    }

    /**
     * Throws unless the input is a genome. Reads get the advice to assemble them, as in a list of genomes they are
     * unlikely to be a misplaced argument.
     */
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

    /** Throws if the input is an index, for jobs that need the sequence file. */
    private static void requireNoIndex(Input input) {
        if (isIndex(input)) {
            throw input.error("expected FASTA, but it is a tammar index; give the FASTA that it was built"
                    + " from, which 'tammar export --fasta' can write again");
        }
    }

    /** Whether an unread input is an uncompressed index file. */
    static boolean isIndex(Input input) {
        return Header.startsIndex(input.peekRaw(Header.MAGIC_BYTES));
    }

    @Override
    public void close() {
        spools.values().forEach(Spool::close);
        held.forEach(PackedText::close);
    }
}
