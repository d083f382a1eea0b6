package dev.tammar.api;

/** The output formats of {@link SharedJob} and {@link RepeatsJob}. Later versions may add more. */
public enum StringFormat {
    /** A table with a header and one row per occurrence or region. Coordinates are 1-based and inclusive. */
    TSV,
    /** BED6 plus a column for the genome. The name field is the string's id. */
    BED,
    /** FASTA, with one record per string or region. */
    FASTA
}
