package dev.tammar.core.internal.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** The SAM records of a {@link ReadBatch} in output order: each read's primary record, then its other records. */
public final class AlignmentBatch {
    private final List<Alignment> rows = new ArrayList<>();
    private int size;

    /** Appends a blank record for a read. Rows are reused, so this allocates only while the batch first grows. */
    public Alignment add(int read) {
        if (size == rows.size()) {
            rows.add(new Alignment());
        }
        Alignment row = rows.get(size++);
        row.reset(read);
        return row;
    }

    public Alignment get(int row) {
        return rows.get(Objects.checkIndex(row, size));
    }

    public void swap(int row, int other) {
        Collections.swap(rows, row, other);
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }
}
