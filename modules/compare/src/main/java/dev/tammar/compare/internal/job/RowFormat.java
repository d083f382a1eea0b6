package dev.tammar.compare.internal.job;

/** How strings and regions are written. */
public enum RowFormat {
    TSV,
    BED,
    FASTA
}
