package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.batch.ByteList;

/** The entries of an {@link ExternalSorter} in order. Call {@link #next} before reading each. */
public abstract class SortedCursor {
    long key;
    long value;
    ByteList record = new ByteList();

    public abstract boolean next();

    public final long key() {
        return key;
    }

    /** Of a pair. */
    public final long value() {
        return value;
    }

    /** Of a record. It is valid until the next entry. */
    public final ByteList record() {
        return record;
    }
}
