package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.index.internal.file.Header;
import dev.tammar.index.internal.file.SourceStamp;
import dev.tammar.io.internal.fasta.FastaGenome;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;

/** The text of some FASTA files, and the stamp of their bytes. Closing it frees the text. */
record FastaSource(PackedText text, SourceStamp stamp) implements AutoCloseable {

    /** Reads each file once, as one genome. */
    static FastaSource read(List<GenomeFile> genomes, Settings settings) {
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
                    FastaGenome.read(input, names.get(genome), text, progress);
                }
            }
            return new FastaSource(text.build(), stamp.build());
        }
    }

    /** Reads a pipe that has been looked into. */
    static PackedText readPipe(GenomeFile genome, Input input, Settings settings) {
        settings.progress().stage("reading the sequence", Progress.UNKNOWN);
        try (TextBuilder text = new TextBuilder(settings.memoryBytes())) {
            FastaGenome.read(input, GenomeFiles.names(List.of(genome)).getFirst(), text, settings.progress());
            return text.build();
        }
    }

    /** Reads a genome for which no sequence at all is no error. */
    static PackedText readMaybeEmpty(GenomeFile genome, Settings settings) {
        try (Input input = Input.open(genome.path(), settings.threads());
                TextBuilder text = new TextBuilder(settings.memoryBytes())) {
            requireNoIndex(input);
            if (FileKind.of(input) != FileKind.BLANK) {
                requireAssembly(input);
                FastaGenome.readMaybeEmpty(
                        input, GenomeFiles.names(List.of(genome)).getFirst(), text, settings.progress());
            }
            return text.build();
        }
    }

    /** Refuses a file that does not start as FASTA, before work is spent on the files ahead of it. */
    static void requireFasta(List<GenomeFile> genomes) {
        peek(genomes, input -> {
            requireNoIndex(input);
            requireAssembly(input);
        });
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
        FileKind kind = FileKind.of(input);
        if (EnumSet.of(FileKind.FASTQ, FileKind.SAM, FileKind.BAM, FileKind.CRAM)
                .contains(kind)) {
            throw input.error("expected a genome as FASTA, GenBank or GFF, but it looks like " + kind
                    + " reads; assemble them first");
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
    static void requireNoIndex(Input input) {
        if (isIndex(input)) {
            throw input.error("expected FASTA, but it is a tammar index; give the FASTA that it was built"
                    + " from, which 'tammar export --fasta' can write again");
        }
    }

    /** Whether an input that has not been read is an index, as it is stored. */
    static boolean isIndex(Input input) {
        return Header.startsIndex(input.peekRaw(Header.MAGIC_BYTES));
    }

    /** Whether a regular file has the bytes that an index was built from. Only a file of the right size is read. */
    static boolean hasStamp(Path file, SourceStamp expected, Progress progress) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) != expected.byteCount()) {
                return false;
            }
            progress.stage("matching FASTA and index", expected.byteCount());
            SourceStamp.Builder stamp = new SourceStamp.Builder();
            byte[] buffer = new byte[1 << 18];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                stamp.update(buffer, 0, count);
                progress.advance(count);
            }
            return stamp.build().equals(expected);
        } catch (IOException e) {
            throw Failures.reading(file, e);
        }
    }

    @Override
    public void close() {
        text.close();
    }
}
