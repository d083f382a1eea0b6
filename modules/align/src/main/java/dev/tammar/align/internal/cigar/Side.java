package dev.tammar.align.internal.cigar;

/** One of the two sequences of an alignment. */
public enum Side {
    REFERENCE,
    QUERY
}
