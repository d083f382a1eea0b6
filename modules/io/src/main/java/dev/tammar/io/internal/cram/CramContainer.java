package dev.tammar.io.internal.cram;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.output.TableRows;
import java.util.List;

/**
 * An encoded CRAM container, which always holds one slice.
 *
 * @param spans the range that the slice covers on each contig; empty unless the file is sorted
 * @param sliceOffset the slice's offset in bytes from the end of the container's header
 */
public record CramContainer(ByteList bytes, List<Span> spans, int sliceOffset, int sliceSize) {
    /** A range of a contig, 1-based and inclusive. Unplaced reads have contig -1 and an empty range. */
    record Span(int contig, int start, int end) {}

    /**
     * Appends this container's lines of the CRAI index to {@code target}. {@code fileOffset} is where the container
     * starts in the CRAM.
     */
    public void addIndexLines(long fileOffset, ByteList target) {
        TableRows rows = TableRows.verbatim(target);
        for (Span span : spans) {
            rows.number(span.contig).number(span.start).number(span.contig < 0 ? 0 : span.end - span.start + 1);
            rows.number(fileOffset).number(sliceOffset).number(sliceSize).endRow();
        }
    }
}
