package dev.tammar.io.internal.reads;

/** Where to find a read's unique molecular identifier (UMI). */
public enum UmiSource {
    NONE,
    /** In the {@code RX} tag of a BAM record or a FASTQ comment. */
    TAG,
    /** At the end of the read name, after a colon or an underscore. */
    NAME
}
