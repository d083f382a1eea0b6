package dev.tammar.mapper.internal.rna;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.SamFlags;

/** Steps through the records of a batch, one fragment at a time: a single read or two mates. Instances are reused. */
final class FragmentRows {
    private AlignmentBatch records = new AlignmentBatch();
    private int start;
    private int end;

    void begin(AlignmentBatch batch) {
        records = batch;
        start = end = 0;
    }

    boolean next() {
        start = end;
        if (start == records.size()) {
            return false;
        }
        int lastRead = records.get(start).read + reads() - 1;
        while (end < records.size() && records.get(end).read <= lastRead) {
            end++;
        }
        return true;
    }

    /** Returns the number of reads in the fragment, 1 or 2. */
    int reads() {
        return records.get(start).has(SamFlags.PAIRED) ? 2 : 1;
    }

    /** The primary record of the first (0) or second (1) read. */
    Alignment primary(int mate) {
        return records.get(mate == 0 ? start : records.get(start).mate);
    }

    /** Returns the fragment's number of loci: the higher {@code NH} of its reads, or 0 if neither is mapped. */
    int hits() {
        return Math.max(primary(0).hits, primary(reads() - 1).hits);
    }

    /** Returns the number of the fragment's records, including secondary ones. */
    int size() {
        return end - start;
    }

    Alignment record(int index) {
        return records.get(start + index);
    }

    Alignment mateOf(Alignment record) {
        return records.get(record.mate);
    }
}
