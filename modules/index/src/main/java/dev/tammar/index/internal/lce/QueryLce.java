package dev.tammar.index.internal.lce;

/** Answers longest common extension (LCE) queries between one query sequence and the text. */
public interface QueryLce {
    /**
     * Returns the length of the exact match that starts at {@code offset} in the query and at {@code position} in the
     * text.
     */
    int between(int offset, long position);
}
