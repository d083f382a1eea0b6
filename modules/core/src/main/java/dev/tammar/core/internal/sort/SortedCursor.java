package dev.tammar.core.internal.sort;

import dev.tammar.core.internal.batch.ByteList;

/** Iterates over the entries of an {@link ExternalSorter} in order. Call {@link #next} before reading each entry. */
public abstract class SortedCursor {
    long key;
    long value;
    ByteList record = new ByteList();

    public abstract boolean next();

    public final long key() {
        return key;
    }

    /** Returns the current entry's value, when key-value pairs are sorted. */
    public final long value() {
        return value;
    }

    /** Returns the current entry's bytes, when records are sorted. They are valid until {@link #next} is called. */
    public final ByteList record() {
        return record;
    }
}
