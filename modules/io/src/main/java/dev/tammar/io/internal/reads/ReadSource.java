package dev.tammar.io.internal.reads;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.input.Input;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The reads of one file or of two mate files, shaped for an ordered pipeline.
 *
 * <p>Idea: {@link #fill}, which one thread runs at a time, only cuts whole records into a chunk. {@link #parse}, which
 * any number may run, checks them and makes a batch. Where a chunk ends depends on the records alone, so whatever is
 * learned per chunk is the same for any number of threads and any compression.
 */
public final class ReadSource implements AutoCloseable {
    /** A chunk ends with the read or pair that reaches any of these. */
    static final int CHUNK_READS = 2048;

    static final int CHUNK_BASES = 500_000;
    private static final int CHUNK_TITLE_BYTES = 4 << 20;

    private final RecordCutter reads;
    private final RecordParser readParser;
    private final @Nullable RecordCutter mates;
    private final RecordParser mateParser;
    private final @Nullable Interleaving interleaving;
    private final Progress progress;
    private boolean judgeQualities;
    private boolean ended;

    private ReadSource(RecordCutter reads, @Nullable RecordCutter mates, ReadOptions options, Progress progress) {
        this.reads = reads;
        this.mates = mates;
        this.readParser = new RecordParser(reads, options);
        this.mateParser = mates == null ? readParser : new RecordParser(mates, options);
        this.interleaving = mates == null && (options.interleaved() || reads.isBam()) ? new Interleaving(reads) : null;
        this.progress = progress;
        this.judgeQualities = !options.phred64() && !reads.isBam();
    }

    /** Takes over the inputs, and closes them if either is not reads. Only warnings go to {@code progress}. */
    public static ReadSource open(Input reads, @Nullable Input mates, ReadOptions options, Progress progress) {
        if (mates != null && mates.name().equals(reads.name())) {
            progress.warn(reads.name() + ": it is given for both mates, so each read is paired with itself");
        }
        try {
            return new ReadSource(
                    RecordCutter.of(reads, options),
                    mates == null ? null : RecordCutter.of(mates, options),
                    options,
                    progress);
        } catch (RuntimeException e) {
            try (reads;
                    mates) {
                throw e;
            }
        }
    }

    /** Whether the reads are a BAM whose header lists read groups. */
    public boolean hasReadGroups() {
        return reads.hasReadGroups();
    }

    /** Cuts the next chunk; false if there is none. A fault in the input is thrown when its chunk is parsed. */
    public boolean fill(ReadChunk chunk) {
        chunk.clear();
        chunk.reads.firstRecord = reads.records() + 1 - (interleaving == null ? 0 : interleaving.heldRecords());
        chunk.mates.firstRecord = chunk.reads.firstRecord;
        try {
            while (!ended && !isFull(chunk)) {
                ended = !cut(chunk);
            }
        } catch (TammarException e) {
            chunk.failure = e;
            ended = true;
        }
        ByteList qualities = chunk.reads.qualities.bytes();
        if (judgeQualities && Qualities.lookLikePhred64(qualities.array(), qualities.size())) {
            progress.warn(reads.input.name() + ": the qualities look like Phred+64; if they are, add --phred64");
        }
        judgeQualities = false;
        return chunk.size() > 0 || chunk.failure != null;
    }

    private static boolean isFull(ReadChunk chunk) {
        return chunk.size() >= CHUNK_READS
                || chunk.baseCount() >= CHUNK_BASES
                || chunk.titleBytes() >= CHUNK_TITLE_BYTES;
    }

    private boolean cut(ReadChunk chunk) {
        if (interleaving != null) {
            return interleaving.cut(chunk);
        }
        boolean more = reads.cut(chunk.reads);
        if (mates != null && mates.cut(chunk.mates) != more) {
            RecordCutter shorter = more ? mates : reads;
            throw shorter.input.error("it ends after " + shorter.records() + " records, but its mate file "
                    + (more ? reads : mates).input.name() + " goes on; give two whole files of one run");
        }
        return more;
    }

    /** Checks a chunk and replaces the batch's reads with it. Any thread may call this, once for each filling. */
    public void parse(ReadChunk chunk, ReadBatch batch) {
        batch.clear();
        readParser.prepare(chunk.reads);
        if (mates == null) {
            for (int row = 0; row < chunk.reads.size(); row++) {
                readParser.add(chunk.reads, row, batch);
                if (chunk.pairStarts.get(row)) {
                    batch.pairWithNext(row);
                }
            }
        } else {
            mateParser.prepare(chunk.mates);
            for (int row = 0; row < Math.min(chunk.reads.size(), chunk.mates.size()); row++) {
                addPair(chunk, row, batch);
            }
        }
        if (chunk.failure != null) {
            throw chunk.failure;
        }
    }

    private void addPair(ReadChunk chunk, int row, ReadBatch batch) {
        int first = batch.size();
        readParser.add(chunk.reads, row, batch);
        mateParser.add(chunk.mates, row, batch);
        batch.pairWithNext(first);
        ByteColumn names = batch.names();
        if (!Arrays.equals(
                names.array(),
                names.start(first),
                names.end(first),
                names.array(),
                names.end(first),
                names.end(first + 1))) {
            throw mateParser.error(
                    chunk.mates,
                    row,
                    "it is named " + names.text(first + 1) + ", but its mate in " + reads.input.name() + " is "
                            + names.text(first)
                            + "; put the files in step, as seqkit pair does, or give mates one name");
        }
    }

    @Override
    public void close() {
        try (Input _ = mates == null ? null : mates.input) {
            reads.input.close();
        }
    }
}
