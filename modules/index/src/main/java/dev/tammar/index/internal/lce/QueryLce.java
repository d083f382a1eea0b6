package dev.tammar.index.internal.lce;

/** The longest common extension between one query and the text. */
public interface QueryLce {
    /** The number of bases that the query from {@code offset} on shares with the suffix at {@code position}. */
    int between(int offset, long position);
}
