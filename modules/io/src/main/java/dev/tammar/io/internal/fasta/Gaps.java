package dev.tammar.io.internal.fasta;

/** How to treat {@code -}, the gap character of an alignment, in a genome's sequence. */
public enum Gaps {
    REFUSE,
    DROP,

    /** Each {@code -} is read as an N, which keeps the alignment's coordinates. */
    KEEP
}
