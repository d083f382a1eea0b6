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

/** Reads tammar's alignments with htsjdk at its strictest. */
final class Alignments {
    private Alignments() {}

    /** Of a SAM or BAM file. */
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

    /** The lines of SAM text but for those of the header. */
    static List<String> body(String sam) {
        return sam.lines().filter(line -> !line.startsWith("@")).toList();
    }

    /** Such as {@code c0:101+ 100M}, or {@code *}. */
    static String place(SAMRecord record) {
        return record.getReadUnmappedFlag()
                ? "*"
                : record.getContig() + ":" + record.getStart() + (record.getReadNegativeStrandFlag() ? "- " : "+ ")
                        + record.getCigarString();
    }

    /** samtools calmd says so whenever it would change an NM or MD. It writes a {@code .fai} beside the FASTA. */
    static void assertCalmdAgrees(Path alignments, Path fasta) {
        Peers.Result result = Peers.run("samtools", "calmd", "--reference", fasta, alignments, fasta);
        assertEquals("", result.err());
        assertEquals(0, result.exitCode());
    }
}
