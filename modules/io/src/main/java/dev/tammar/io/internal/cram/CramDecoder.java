package dev.tammar.io.internal.cram;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.OrderedPool;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Input;
import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.cram.build.CramIO;
import htsjdk.samtools.cram.common.CRAMVersion;
import htsjdk.samtools.cram.structure.Container;
import htsjdk.samtools.cram.structure.CramHeader;
import htsjdk.samtools.cram.structure.Slice;
import htsjdk.samtools.util.Log;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a CRAM file and returns its records in BAM encoding. Close it before the reference genome, which it may still
 * be reading on another thread.
 */
public final class CramDecoder implements AutoCloseable {
    private final Input input;
    private final InputStream bytes;
    private final CRAMVersion version;
    private final SAMFileHeader header;
    private final SliceDecoder decoder;
    private final ArrayDeque<Slice> slices = new ArrayDeque<>();

    /**
     * Decodes the next slices on one background thread while the current reads are mapped; null if the caller decodes
     * them. One thread is used because each would hold a whole slice in memory.
     */
    private final @Nullable OrderedPool<ByteColumn> ahead;

    private ByteColumn records = new ByteColumn();
    private int nextRecord;
    private boolean ended;

    /** Reads the CRAM's header. {@code genome} is the reference from which the bases of mapped records are restored. */
    public CramDecoder(Input input, PackedText genome, boolean decodesAhead) {
        Log.setGlobalLogLevel(Log.LogLevel.ERROR);
        this.input = input;
        bytes = new BufferedInputStream(input.content(), 1 << 16);
        CramHeader definition = guarded(() -> CramIO.readCramHeader(bytes));
        version = definition.getCRAMVersion();
        header = guarded(() -> Container.readSAMFileHeaderContainer(version, bytes, null));
        boolean writtenByTammar = Words.startsWith(definition.getId(), 0, CramEncoder.FILE_ID + "\0");
        decoder = new SliceDecoder(input, header, new CramReference(input, genome, writtenByTammar));
        ahead = decodesAhead ? new OrderedPool<>(1) : null;
    }

    /** Returns the lines of the file's SAM header. */
    public Stream<String> headerLines() {
        return header.getSAMString().lines();
    }

    /**
     * Puts the next record in {@code target}, in BAM encoding with its size field. Returns false at the end of the
     * file.
     */
    public boolean next(ByteList target) {
        while (nextRecord == records.rows()) {
            ByteColumn decoded = nextSlice();
            if (decoded == null) {
                return false;
            }
            records = decoded;
            nextRecord = 0;
        }
        target.clear();
        records.copyRow(nextRecord++, target);
        return true;
    }

    private @Nullable ByteColumn nextSlice() {
        if (ahead == null) {
            return hasSlice() ? decode(slices.remove()) : null;
        }
        while (!ahead.isFull() && hasSlice()) {
            Slice slice = slices.remove();
            ahead.submit(() -> decode(slice));
        }
        return ahead.isEmpty() ? null : ahead.take();
    }

    private boolean hasSlice() {
        while (slices.isEmpty() && !ended) {
            readContainer();
        }
        return !slices.isEmpty();
    }

    private void readContainer() {
        if (isAtEnd()) {
            throw truncated();
        }
        Container container = guarded(() -> new Container(version, bytes, 0));
        slices.addAll(container.getSlices());
        ended = container.isEOF();
        if (ended && !isAtEnd()) {
            throw input.error(
                    "there is more data after the end of the CRAM; join CRAM files with samtools cat, or list them with commas");
        }
    }

    private ByteColumn decode(Slice slice) {
        return guarded(() -> decoder.decode(slice), this::damaged);
    }

    private <T> T guarded(Supplier<T> reading) {
        return guarded(reading, () -> isAtEnd() ? truncated() : damaged());
    }

    /**
     * Runs a call to htsjdk, and replaces any failure with the error from {@code error}. On a damaged file htsjdk may
     * throw any exception, or run out of memory by trusting a damaged length.
     */
    private static <T> T guarded(Supplier<T> step, Supplier<TammarException> error) {
        try {
            return step.get();
        } catch (TammarException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError e) {
            TammarException fault = error.get();
            fault.addSuppressed(e);
            throw fault;
        }
    }

    private boolean isAtEnd() {
        try {
            bytes.mark(1);
            boolean atEnd = bytes.read() < 0;
            bytes.reset();
            return atEnd;
        } catch (IOException e) {
            throw Failures.reading(input.name(), e);
        }
    }

    private TammarException damaged() {
        return input.error("the CRAM is damaged, of a version past 3.1, or written against another reference;"
                + " get it again, or convert it with samtools fastq");
    }

    private TammarException truncated() {
        return input.error("the CRAM is truncated; copy or download it again");
    }

    @Override
    public void close() {
        if (ahead != null) {
            ahead.close();
        }
    }
}
