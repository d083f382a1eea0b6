package dev.tammar.mapper.internal.job;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.bgzf.BgzfWriter;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.ReadGroup;
import dev.tammar.io.internal.sam.UnalignedBam;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes reads as numbered chunks that map, with {@code -p}, exactly as the whole input does.
 *
 * <p>Idea: mates are named {@code /1} and {@code /2} and single reads {@code /0}, so no two single reads can pair by name.
 * The file of {@link Learned} insert sizes is written last, so its presence shows that the folder is complete.
 */
public final class ChunkFolder implements AutoCloseable {
    private static final int FASTEST_LEVEL = 1;

    /** More compressing threads would only wait for the one thread that reads the input. */
    private static final int MOST_COMPRESSORS = 8;

    private static final int PHRED64_SHIFT = '@' - '!';

    /** The most bytes that a FASTQ record needs besides its name, comment, bases and qualities. */
    private static final int PUNCTUATION_BYTES = 9;

    private final Path folder;
    private final long chunkReads;
    private final boolean phred64;
    private final BgzfWriter compressor;
    private final List<Path> chunks = new ArrayList<>();
    private @Nullable Sink current;
    private @Nullable UnalignedBam bam;
    private List<ReadGroup> groups = List.of();
    private List<String> programs = List.of();
    private long currentReads;
    private boolean fasta;
    private boolean committed;

    /** With {@code phred64}, qualities are written as Phred+64 again, so the input's options also suit the chunks. */
    public ChunkFolder(Path folder, long chunkReads, boolean phred64, int threads) {
        requireEmpty(folder);
        this.folder = folder;
        this.chunkReads = chunkReads;
        this.phred64 = phred64;
        compressor = new BgzfWriter(
                FASTEST_LEVEL,
                Math.min(threads, MOST_COMPRESSORS),
                (_, blocks) -> Objects.requireNonNull(current).write(blocks));
    }

    private static void requireEmpty(Path folder) {
        try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
            if (files.findAny().isPresent()) {
                throw new TammarException(folder + ": it is not empty; give the chunks a folder of their own");
            }
        } catch (IOException e) {
            throw Failures.writing(folder, e);
        }
    }

    /** Makes the chunks unaligned BAM, which keeps read groups and tags. Their names still end in {@code .gz}. */
    void writeBam(List<ReadGroup> declared, List<String> programLines) {
        programs = programLines;
        bam = new UnalignedBam();
        groups = declared;
    }

    /** Appends a batch to the current chunk. A batch is never split, so a chunk may exceed {@code chunkReads}. */
    void add(ReadBatch reads) {
        boolean withoutQualities =
                reads.qualities().bytes().size() == 0 && reads.bases().bytes().size() > 0;
        if (current == null || currentReads >= chunkReads || withoutQualities != fasta) {
            fasta = withoutQualities;
            startChunk();
        }
        for (int read = 0; read < reads.size(); read++) {
            if (bam == null) {
                addRead(reads, read);
            } else {
                bam.add(reads, read, compressor.nextRecord(UnalignedBam.room(reads, read)));
            }
        }
        currentReads += reads.size();
    }

    private void addRead(ReadBatch reads, int read) {
        int length = reads.bases().length(read);
        if (!fasta && reads.qualities().length(read) != length) {
            throw new TammarException("read " + reads.names().text(read)
                    + " has no qualities, though others have; such input can only be mapped whole");
        }
        ByteList text = compressor.nextRecord(
                reads.names().length(read) + reads.comments().length(read) + 2 * length + PUNCTUATION_BYTES);
        text.add(fasta ? '>' : '@');
        reads.names().copyRow(read, text);
        text.add('/');
        text.add(reads.startsPair(read) ? '1' : reads.isPaired(read) ? '2' : '0');
        if (reads.comments().length(read) > 0) {
            text.add('\t');
            reads.comments().copyRow(read, text);
        }
        text.add('\n');
        reads.bases().copyRow(read, text);
        text.add('\n');
        if (!fasta) {
            text.add('+');
            text.add('\n');
            reads.qualities().copyRow(read, text);
            for (int at = text.size() - length; phred64 && at < text.size(); at++) {
                text.array()[at] += (byte) PHRED64_SHIFT;
            }
            text.add('\n');
        }
    }

    private void startChunk() {
        endChunk();
        Path chunk = folder.resolve(String.format(
                Locale.ROOT, "%06d.%s.gz", chunks.size() + 1, bam != null ? "ubam" : fasta ? "fa" : "fq"));
        current = Sink.open(chunk, List.of());
        chunks.add(chunk);
        currentReads = 0;
        if (bam != null) {
            ByteList header = UnalignedBam.header(groups, programs);
            compressor.nextRecord(header.size()).add(header.array(), 0, header.size());
        }
    }

    private void endChunk() {
        if (current != null) {
            compressor.flush();
            current.write(Bgzf.endBlock());
            current.commit();
            current.close();
        }
    }

    /** Returns the chunks in order. There is at least one. */
    public List<Path> commit(Learned learned) {
        if (current == null) {
            startChunk();
        }
        endChunk();
        try (Sink sink = Sink.open(folder.resolve("insert-size.txt"), List.of())) {
            sink.write((learned.text() + "\n").getBytes(StandardCharsets.US_ASCII));
            sink.commit();
        }
        committed = true;
        return List.copyOf(chunks);
    }

    /** Removes the chunks, unless {@link #commit} was called. */
    @Override
    public void close() {
        compressor.close();
        if (!committed && current != null) {
            current.close();
            chunks.forEach(chunk -> chunk.toFile().delete());
        }
    }
}
