package dev.tammar.core.internal.memory;

/** Is asked before an array's bytes are read, and throws if they must not be. Any thread may call it. */
public interface ReadGuard {
    /** The range is half-open, and counts bytes from the array's start. */
    void check(long from, long to);
}
