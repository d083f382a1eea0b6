package dev.tammar.io.internal.reads;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.sam.ReadGroup;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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
    private final ByteColumn firstComments = new ByteColumn();
    private boolean judgeQualities;
    private boolean ended;

    private ReadSource(
            Input first,
            @Nullable Input second,
            ReadOptions options,
            @Nullable PackedText genome,
            @Nullable ReadGroup group,
            Progress progress) {
        RawReads sample = RecordCutter.sample(first, options);
        RawReads mateSample = second == null ? null : RecordCutter.sample(second, options);
        this.reads = RecordCutter.of(first, options, genome);
        this.mates = second == null ? null : RecordCutter.of(second, options, genome);
        boolean interleaved = second == null && (options.interleaved() || reads.isBam());
        MateMarks marks = mateSample != null
                ? MateMarks.of(sample, mateSample)
                : interleaved ? MateMarks.of(sample, reads.isBam()) : MateMarks.SINGLE;
        this.readParser = new RecordParser(reads, options, marks, group);
        this.mateParser = mates == null ? readParser : new RecordParser(mates, options, marks, group);
        this.interleaving = interleaved ? new Interleaving(reads, marks, progress) : null;
        this.progress = progress;
        this.judgeQualities = !options.phred64() && !reads.isBam();
        for (int row = 0; row < sample.size() && (options.comments() || reads.isBam()); row++) {
            readParser.addComment(sample, row, firstComments.bytes());
            firstComments.endRow();
        }
    }

    /** Takes over the inputs, and closes them if either is not reads. Only warnings go to {@code progress}. */
    public static ReadSource open(Input reads, @Nullable Input mates, ReadOptions options, Progress progress) {
        return open(reads, mates, options, null, null, progress);
    }

    /**
     * The same for CRAM too, whose reference is {@code genome}.
     *
     * @param group one whose tag starts every read's comment
     */
    public static ReadSource open(
            Input reads,
            @Nullable Input mates,
            ReadOptions options,
            @Nullable PackedText genome,
            @Nullable ReadGroup group,
            Progress progress) {
        if (mates != null && mates.name().equals(reads.name())) {
            progress.warn(reads.name() + ": it is given for both mates, so each read is paired with itself");
        }
        try {
            return new ReadSource(reads, mates, options, genome, group, progress);
        } catch (RuntimeException e) {
            try (reads;
                    mates) {
                throw e;
            }
        }
    }

    List<Input> inputs() {
        return mates == null ? List.of(reads.input) : List.of(reads.input, mates.input);
    }

    boolean isBam() {
        return reads.isBam() || (mates != null && mates.isBam());
    }

    /** Those that the files' headers declare. */
    List<ReadGroup> readGroups() {
        return Stream.concat(reads.readGroups().stream(), mates == null ? Stream.empty() : mates.readGroups().stream())
                .toList();
    }

    /** The comments of some reads at the start, known before any is cut. */
    ByteColumn firstComments() {
        return firstComments;
    }

    /** Cuts the next chunk; false if there is none. A fault in the input is thrown when its chunk is parsed. */
    public boolean fill(ReadChunk chunk) {
        chunk.clear();
        chunk.source = this;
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
        if (judgeQualities) {
            warnIfPhred64(chunk.reads);
            judgeQualities = false;
        }
        return chunk.size() > 0 || chunk.failure != null;
    }

    private void warnIfPhred64(RawReads first) {
        first.takeApart();
        ByteList qualities = first.qualities.bytes();
        if (Qualities.lookLikePhred64(qualities.array(), qualities.size())) {
            progress.warn(reads.input.name() + ": the qualities look like Phred+64; if they are, add --phred64");
        }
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
        boolean more = reads.cutLazily(chunk.reads);
        if (mates != null && mates.cutLazily(chunk.mates) != more) {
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
