package dev.tammar.io.internal.cram;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.output.TableRows;
import java.util.List;

/**
 * An encoded container of one slice.
 *
 * @param spans what the slice covers of each contig, in a sorted file; else empty
 * @param sliceOffset where the slice starts, after the container's header
 */
public record CramContainer(ByteList bytes, List<Span> spans, int sliceOffset, int sliceSize) {
    /** Positions are 1-based and inclusive; unplaced reads have contig -1 and cover nothing. */
    record Span(int contig, int start, int end) {}

    /** Appends the container's lines of a CRAI, given its place in the file. */
    public void addIndexLines(long fileOffset, ByteList target) {
        TableRows rows = TableRows.verbatim(target);
        for (Span span : spans) {
            rows.number(span.contig).number(span.start).number(span.contig < 0 ? 0 : span.end - span.start + 1);
            rows.number(fileOffset).number(sliceOffset).number(sliceSize).endRow();
        }
    }
}
