package dev.tammar.api;

import java.nio.file.Path;
import java.util.List;

/**
 * The samples that a text file lists for a {@link CoreJob}: its assemblies and its read samples, each in file order.
 *
 * @param file the path of the list
 */
public record SampleList(Path file, List<GenomeFile> genomes, List<ReadSample> reads) {
    /**
     * Reads a list in the format of {@link GenomeFile#listedIn}, in which a file may also hold reads as FASTQ, SAM, BAM
     * or CRAM. A file of mates follows its file of reads, after a tab or a comma.
     */
    public static SampleList read(Path file) {
        return GenomeList.readWithReads(file);
    }
}
