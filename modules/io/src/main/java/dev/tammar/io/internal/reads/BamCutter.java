package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Input;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Reads the records of a BAM file as input reads. */
final class BamCutter extends AlignmentCutter {
    private static final int MAX_RECORD_BYTES = 4 * Limits.READ_BASES;

    private final InputStream bam;

    private BamCutter(Input input, boolean allTags) {
        super(input, allTags);
        this.bam = new BufferedInputStream(input.content(), 1 << 16);
    }

    static RecordCutter open(Input input, boolean allTags) {
        BamCutter cutter = new BamCutter(input, allTags);
        try {
            cutter.readHeader();
        } catch (IOException e) {
            throw cutter.failure(e);
        }
        return cutter;
    }

    /** Reads the BAM header one line at a time, as it may list a million contigs before its read groups. */
    private void readHeader() throws IOException {
        bam.skipNBytes(BamLayout.MAGIC.length());
        int left = readCount();
        for (record.clear(); left > 0; left--) {
            int next = bam.read();
            if (next < 0) {
                throw new EOFException();
            }
            boolean endsLine = next == '\n' || next == '\r' || next == 0;
            if (!endsLine && record.size() < Limits.LINE_BYTES) {
                record.add(next);
            }
            if (endsLine || left == 1) {
                readHeaderLine(record.toString());
                record.clear();
            }
        }
        for (int contigs = readCount(); contigs > 0; contigs--) {
            bam.skipNBytes(readCount() + (long) Integer.BYTES);
        }
    }

    @Override
    boolean readRecord() {
        try {
            bam.mark(1);
            if (bam.read() < 0) {
                input.requireEndBlock();
                return false;
            }
            bam.reset();
            int size = readCount();
            if (size < BamLayout.NAME - Integer.BYTES || size > MAX_RECORD_BYTES) {
                throw damaged();
            }
            append(size);
            return true;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /**
     * Reads a 32-bit length or count, which must not be negative. Its bytes replace the contents of {@link #record}.
     */
    private int readCount() throws IOException {
        read(Integer.BYTES);
        int count = Words.getInt(record.array(), 0);
        if (count < 0) {
            throw damaged();
        }
        return count;
    }

    private void read(int count) throws IOException {
        record.clear();
        append(count);
    }

    private void append(int count) throws IOException {
        if (bam.readNBytes(record.reserve(count), record.size(), count) < count) {
            throw new EOFException();
        }
        record.setSize(record.size() + count);
    }

    private TammarException failure(IOException cause) {
        return cause instanceof EOFException
                ? error("the BAM is truncated; copy or download it again")
                : Failures.reading(input.name(), cause);
    }
}
