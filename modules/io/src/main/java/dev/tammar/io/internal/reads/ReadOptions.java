package dev.tammar.io.internal.reads;

/**
 * How to take a file of reads.
 *
 * @param interleaved whether neighbours of one name in a single file are mates; in BAM they always are
 * @param phred64 whether FASTQ qualities are Phred+64
 * @param comments whether to keep what follows a read's name, or all of a BAM record's tags
 */
public record ReadOptions(boolean interleaved, boolean phred64, boolean comments) {
    public static final ReadOptions DEFAULT = new ReadOptions(false, false, false);
}
