package dev.tammar.io.internal.alignments;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.RecordEncoder;
import dev.tammar.io.internal.sam.SamHeader;

/** Writes a SAM text file. */
final class SamFile extends TextFile {
    private static final int FLAG_DIGITS = 4;

    private final SamHeader header;

    SamFile(Sink sink, SamHeader header) {
        super(sink);
        this.header = header;
        sink.write(header.text());
        sink.expect(sink.position());
    }

    @Override
    public RecordEncoder newEncoder() {
        return RecordEncoder.sam(header);
    }

    /**
     * Rewrites the FLAG column with 0x400 set. Only primary records are flagged, so the new value always has four
     * digits.
     */
    @Override
    public void flagAsDuplicate(ByteList record) {
        int size = record.size();
        byte[] line = record.reserve(FLAG_DIGITS);
        int start = Words.indexOf(line, 0, size, '\t') + 1;
        int end = start;
        int flags = 0;
        for (; line[end] != '\t'; end++) {
            flags = 10 * flags + line[end] - '0';
        }
        System.arraycopy(line, end, line, start + FLAG_DIGITS, size - end);
        record.setSize(start);
        record.addDecimal(flags | SamFlags.DUPLICATE);
        record.setSize(start + FLAG_DIGITS + size - end);
    }
}
