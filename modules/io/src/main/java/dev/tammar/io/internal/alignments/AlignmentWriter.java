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
 * Writes alignments to a SAM, BAM or CRAM file, sorted or not, or to a PAF file.
 *
 * <p>Each worker thread fills {@link EncodedBatch}es with its own encoder, and they are passed to {@link #emit} in
 * input order. Then call {@link #finish} and {@link #commit}. The output is the same for any number of threads.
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

    /**
     * Checks that SAM can describe the reference's contigs, and writes the header. The caller must close {@code sink},
     * and must keep the reference {@code text} open until this writer is closed.
     */
    public static AlignmentWriter open(Sink sink, PackedText text, SamOptions content, WriterOptions options) {
        if (sink.isCompressed() && options.format() != AlignmentFormat.SAM) {
            throw new TammarException(
                    sink.name() + ": " + options.format() + " is compressed already; leave out the .gz");
        }
        return open(sink, text, new SamHeader(text, content, options.sort()), options);
    }

    /**
     * Opens an unsorted output for alignments to transcripts. It is SAM if the file's name ends in .sam, and otherwise
     * BAM.
     *
     * @param content the SAM options of the alignments to the genome
     */
    public static AlignmentWriter openOnTranscripts(Sink sink, PackedText transcripts, SamOptions content, int level) {
        boolean isSam = sink.name().matches("(?is).*\\.sam(\\.b?gz)?");
        if (!isSam && (sink.isCompressed() || sink.name().matches("(?is).*\\.cram"))) {
            throw new TammarException(sink.name() + ": alignments to transcripts are BAM or SAM; end the name in .bam");
        }
        AlignmentFormat format = isSam ? AlignmentFormat.SAM : AlignmentFormat.BAM;
        var options = new WriterOptions(format, level, false, false, 0, null, 1);
        return open(sink, transcripts, SamHeader.ofTranscripts(transcripts, content), options);
    }

    private static AlignmentWriter open(Sink sink, PackedText text, SamHeader header, WriterOptions options) {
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
                    () -> options.markDuplicates() ? new FragmentWriter(header.options(), text.contigs()) : null);
        } catch (RuntimeException e) {
            try (sorter) {
                throw e;
            }
        }
    }

    /** Opens a writer of PAF. With {@code withComments}, each read's FASTQ comment is appended to its rows as tags. */
    public static AlignmentWriter openPaf(Sink sink, Contigs contigs, boolean withComments) {
        return new AlignmentWriter(sink, new PafFile(sink, contigs, withComments), null, () -> null);
    }

    private static Path temporaryFolder(Sink sink, WriterOptions options) {
        return Objects.requireNonNullElseGet(options.temporaryFolder(), sink::scratchFolder);
    }

    /** Creates an encoder for one worker thread. Any thread may call this. */
    public BatchEncoder newEncoder() {
        return new BatchEncoder(file.newEncoder(), fragments.get(), sorter == null ? file::expect : _ -> {});
    }

    /**
     * Writes the next batch, or adds it to the sorter if the output is sorted. Only one thread at a time may call this.
     */
    public void emit(EncodedBatch batch) {
        if (sorter == null) {
            file.addAll(batch);
        } else {
            sorter.add(batch);
        }
    }

    /**
     * Writes the sorted records, if the output is sorted, and the end of the file. Returns the number of records
     * flagged as duplicates.
     */
    public long finish(Progress progress) {
        long duplicates = sorter == null ? 0 : sorter.drainTo(file, progress);
        file.finish();
        sink.flush();
        return duplicates;
    }

    /**
     * Moves the finished file and its index to their final names. The old index is removed first and the new one
     * arrives last, so a killed run never leaves an index beside a file that it does not describe.
     */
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
