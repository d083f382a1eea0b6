package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Peers;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SAMRecordIterator;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import htsjdk.samtools.ValidationStringency;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Reads tammar's alignments with htsjdk's strict validation. */
final class Alignments {
    private Alignments() {}

    /** Returns all records of a SAM or BAM file. */
    static List<SAMRecord> read(Path file) {
        try (SamReader reader = SamReaderFactory.makeDefault()
                        .validationStringency(ValidationStringency.STRICT)
                        .open(file);
                SAMRecordIterator records = reader.iterator()) {
            return records.toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<SAMRecord> primaries(Path file) {
        return read(file).stream()
                .filter(record -> !record.isSecondaryOrSupplementary())
                .toList();
    }

    /** Returns the record lines of SAM text, without the header. */
    static List<String> body(String sam) {
        return sam.lines().filter(line -> !line.startsWith("@")).toList();
    }

    /** Formats a record's position and CIGAR, such as {@code c0:101+ 100M}, or {@code *} if it is unmapped. */
    static String place(SAMRecord record) {
        return record.getReadUnmappedFlag()
                ? "*"
                : record.getContig() + ":" + record.getStart() + (record.getReadNegativeStrandFlag() ? "- " : "+ ")
                        + record.getCigarString();
    }

    /**
     * Asserts that samtools calmd agrees with every {@code NM} and {@code MD} tag. It leaves a {@code .fai} beside the
     * FASTA.
     */
    static void assertCalmdAgrees(Path alignments, Path fasta) {
        Peers.Result result = Peers.run("samtools", "calmd", "--reference", fasta, alignments, fasta);
        assertEquals("", result.err());
        assertEquals(0, result.exitCode());
    }
}
