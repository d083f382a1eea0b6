package dev.tammar.mapper.internal;

import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.search.SeedBatch;

/** A read of a batch, or a part of one, packed on both strands, with its seeds. Instances are reused. */
final class Read {
    private final PackedQuery forward = new PackedQuery();
    private final PackedQuery reverse = new PackedQuery();

    final Tiling tiling;

    /** The read's row in its batch. */
    int row;

    /** Where this part starts in the whole read. */
    int offset;

    Read(SeedBatch seeds) {
        tiling = new Tiling(new PackedQuery[] {forward, reverse}, seeds);
    }

    void set(ReadBatch reads, int newRow, int from, int to) {
        row = newRow;
        offset = from;
        int start = reads.bases().start(row);
        forward.set(reads.bases().array(), start + from, start + to);
        reverse.setReverseComplement(forward);
    }

    int length() {
        return forward.length();
    }

    boolean isLong() {
        return length() > BatchMapper.LONGEST_GAPPED;
    }

    PackedQuery strand(int strand) {
        return strand == 0 ? forward : reverse;
    }
}
