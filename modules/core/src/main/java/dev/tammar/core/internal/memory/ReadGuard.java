package dev.tammar.core.internal.memory;

/** Checks an array's bytes before they are read, for example against a checksum. Any thread may call it. */
public interface ReadGuard {
    /** Throws if the bytes in {@code [from, to)}, counted from the array's start, must not be read. */
    void check(long from, long to);
}
