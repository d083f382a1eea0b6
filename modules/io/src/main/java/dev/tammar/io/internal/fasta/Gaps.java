package dev.tammar.io.internal.fasta;

/** What becomes of {@code -}, an alignment's gap, in a sequence. */
public enum Gaps {
    REFUSE,
    DROP,

    /** Each is read as N. */
    KEEP
}
