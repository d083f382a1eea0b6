package dev.tammar.io.internal.alignments;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.io.internal.sam.RecordEncoder;
import dev.tammar.io.internal.sam.SamHeader;
import dev.tammar.io.internal.sam.SamOptions;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes SAM, BAM or CRAM, sorted or not, from an ordered pipeline.
 *
 * <p>Each worker fills {@link EncodedBatch}es with an encoder of its own, {@link #emit} takes them in input order, and
 * {@link #finish} and {@link #commit} end the work. The bytes depend on the batches alone, never on the threads.
 */
public final class AlignmentWriter implements AutoCloseable {
    private static final int PROGRESS_STEP = 1 << 14;

    private final Sink sink;
    private final RecordFile file;
    private final @Nullable ExternalSorter sorter;
    private long records;
    private long written;

    private AlignmentWriter(Sink sink, RecordFile file, @Nullable ExternalSorter sorter) {
        this.sink = sink;
        this.file = file;
        this.sorter = sorter;
    }

    /** Checks the contigs and writes the header. The caller closes the sink, and the text after this writer. */
    public static AlignmentWriter open(Sink sink, PackedText text, SamOptions content, WriterOptions options) {
        if (sink.isCompressed() && options.format() != AlignmentFormat.SAM) {
            throw new TammarException(
                    sink.name() + ": " + options.format() + " is compressed already; leave out the .gz");
        }
        SamHeader header = new SamHeader(text, content, options.sort());
        ExternalSorter sorter = options.sort()
                ? new ExternalSorter(
                        options.sortMemory(), new BgzfRunFile(temporaryFolder(sink, options), options.threads()))
                : null;
        try {
            RecordFile file = switch (options.format()) {
                case SAM -> new SamFile(sink, header);
                case BAM -> new BamFile(sink, header, options);
                case CRAM -> new CramFile(sink, header, text, options);
            };
            return new AlignmentWriter(sink, file, sorter);
        } catch (RuntimeException e) {
            try (sorter) {
                throw e;
            }
        }
    }

    private static Path temporaryFolder(Sink sink, WriterOptions options) {
        return Objects.requireNonNullElseGet(options.temporaryFolder(), sink::scratchFolder);
    }

    /** Any thread may call this. */
    public RecordEncoder newEncoder() {
        return file.newEncoder();
    }

    /** Takes the next batch. One thread at a time calls this. */
    public void emit(EncodedBatch batch) {
        ByteColumn rows = batch.records();
        records += rows.rows();
        if (sorter == null) {
            file.addAll(batch);
            return;
        }
        for (int row = 0; row < rows.rows(); row++) {
            sorter.add(batch.sortKey(row), rows.array(), rows.start(row), rows.end(row));
        }
    }

    /** Sorts if asked to, and ends the file. */
    public void finish(Progress progress) {
        if (sorter != null) {
            progress.stage("sorting", records);
            for (SortedCursor sorted = sorter.sorted(); sorted.next(); ) {
                file.add(sorted.record().array(), 0, sorted.record().size());
                if (++written % PROGRESS_STEP == 0) {
                    progress.advance(PROGRESS_STEP);
                }
            }
            progress.advance(written % PROGRESS_STEP);
        }
        file.finish();
        sink.flush();
    }

    /** Puts a finished file and its index in place. A kill at any moment leaves no index beside other data. */
    public void commit() {
        RecordFile.Index index =
                sorter == null || sink.file().isEmpty() ? null : file.index().orElse(null);
        if (index == null) {
            replaceData();
            return;
        }
        try (Sink indexSink = Sink.replacing(Path.of(sink.name() + index.suffix()))) {
            indexSink.write(index.bytes());
            indexSink.flush();
            replaceData();
            indexSink.commit();
        }
    }

    private void replaceData() {
        sink.file().ifPresent(OldIndexes::remove);
        sink.commit();
    }

    @Override
    public void close() {
        try (sorter) {
            file.close();
        }
    }
}
