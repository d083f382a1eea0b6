package dev.tammar.io.internal.alignments;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.duplicates.FragmentWriter;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.io.internal.sam.SamHeader;
import dev.tammar.io.internal.sam.SamOptions;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes SAM, BAM or CRAM, sorted or not, or PAF, from an ordered pipeline.
 *
 * <p>Each worker fills {@link EncodedBatch}es with an encoder of its own, {@link #emit} takes them in input order, and
 * {@link #finish} and {@link #commit} end the work. The bytes depend on the batches alone, never on the threads.
 */
public final class AlignmentWriter implements AutoCloseable {
    private final Sink sink;
    private final RecordFile file;
    private final @Nullable RecordSorter sorter;
    private final Supplier<@Nullable FragmentWriter> fragments;

    private AlignmentWriter(
            Sink sink, RecordFile file, @Nullable RecordSorter sorter, Supplier<@Nullable FragmentWriter> fragments) {
        this.sink = sink;
        this.file = file;
        this.sorter = sorter;
        this.fragments = fragments;
    }

    /** Checks the contigs and writes the header. The caller closes the sink, and the text after this writer. */
    public static AlignmentWriter open(Sink sink, PackedText text, SamOptions content, WriterOptions options) {
        if (sink.isCompressed() && options.format() != AlignmentFormat.SAM) {
            throw new TammarException(
                    sink.name() + ": " + options.format() + " is compressed already; leave out the .gz");
        }
        SamHeader header = new SamHeader(text, content, options.sort());
        RecordSorter sorter = options.sort() ? new RecordSorter(options, temporaryFolder(sink, options)) : null;
        try {
            RecordFile file = switch (options.format()) {
                case SAM -> new SamFile(sink, header);
                case BAM -> new BamFile(sink, header, options);
                case CRAM -> new CramFile(sink, header, text, options);
            };
            return new AlignmentWriter(
                    sink,
                    file,
                    sorter,
                    () -> options.markDuplicates() ? new FragmentWriter(content, text.contigs()) : null);
        } catch (RuntimeException e) {
            try (sorter) {
                throw e;
            }
        }
    }

    /** Writes PAF. A read's comment goes with its rows only if that is asked for. */
    public static AlignmentWriter openPaf(Sink sink, Contigs contigs, boolean withComments) {
        return new AlignmentWriter(sink, new PafFile(sink, contigs, withComments), null, () -> null);
    }

    private static Path temporaryFolder(Sink sink, WriterOptions options) {
        return Objects.requireNonNullElseGet(options.temporaryFolder(), sink::scratchFolder);
    }

    /** Any thread may call this. */
    public BatchEncoder newEncoder() {
        return new BatchEncoder(file.newEncoder(), fragments.get(), sorter == null ? file::expect : _ -> {});
    }

    /** Takes the next batch. One thread at a time calls this. */
    public void emit(EncodedBatch batch) {
        if (sorter == null) {
            file.addAll(batch);
        } else {
            sorter.add(batch);
        }
    }

    /** Sorts if asked to, ends the file, and returns how many records it flagged as duplicates. */
    public long finish(Progress progress) {
        long duplicates = sorter == null ? 0 : sorter.drainTo(file, progress);
        file.finish();
        sink.flush();
        return duplicates;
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
        sink.commit();
    }

    @Override
    public void close() {
        try (sorter) {
            file.close();
        }
    }
}
