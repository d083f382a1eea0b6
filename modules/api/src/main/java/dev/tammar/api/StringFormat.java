package dev.tammar.api;

/** How {@link SharedJob} and {@link RepeatsJob} write. Later versions may add to these. */
public enum StringFormat {
    /** A header, and a row for each occurrence or region, 1-based and inclusive. */
    TSV,
    /** BED6 and the genome. The name is the string's id. */
    BED,
    /** A record for each string or region. */
    FASTA
}
