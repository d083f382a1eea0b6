package dev.tammar.compare.internal.job;

/** The output formats for strings, regions and markers. */
public enum RowFormat {
    TSV,
    BED,
    FASTA
}
