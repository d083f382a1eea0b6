package dev.tammar.api;

import java.nio.file.Path;
import java.util.List;

/**
 * The samples that a text file lists for a {@link CoreJob}, each kind in its order.
 *
 * @param file the list itself
 */
public record SampleList(Path file, List<GenomeFile> genomes, List<ReadSample> reads) {
    /**
     * Reads the lines that {@link GenomeFile#listedIn} does, where a file may also hold reads as FASTQ, SAM, BAM or CRAM.
     * A file of mates follows that of their reads, after a tab or a comma.
     */
    public static SampleList read(Path file) {
        return GenomeList.readWithReads(file);
    }
}
