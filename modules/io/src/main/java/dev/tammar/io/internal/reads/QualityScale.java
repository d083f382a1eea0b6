package dev.tammar.io.internal.reads;

/** How FASTQ spells its qualities. */
public enum QualityScale {
    PHRED33,
    PHRED64,
    /** The first reads tell, and are refused if they could be either. */
    REFUSED_IF_IN_DOUBT,
    /** The first reads tell, and are Phred+33 if they could be either. */
    PHRED33_IF_IN_DOUBT
}
