package dev.tammar.align.internal.edits;

/** One of the two sequences of an alignment. */
public enum Side {
    REFERENCE,
    QUERY
}
