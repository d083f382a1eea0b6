package dev.tammar.io.internal.reads;

/** The encoding of FASTQ qualities, or how to detect it. */
public enum QualityScale {
    PHRED33,
    PHRED64,
    /** Detect the encoding from the first reads, and refuse the file if it could be either. */
    REFUSED_IF_IN_DOUBT,
    /** Detect the encoding from the first reads, and assume Phred+33 if it could be either. */
    PHRED33_IF_IN_DOUBT
}
