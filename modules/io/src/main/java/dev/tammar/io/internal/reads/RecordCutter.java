package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.sam.ReadGroup;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits one file of reads into records and their fields. Validating them is left to {@link RecordParser}, which runs
 * in parallel.
 */
abstract class RecordCutter implements AutoCloseable {
    private static final int SAMPLE_BYTES = 1 << 17;
    private static final int SAMPLE_RECORDS = 256;

    final Input input;
    private long records;

    RecordCutter(Input input) {
        this.input = input;
    }

    /**
     * Returns the reader of records for the input's format. CRAM needs {@code genome} as its reference, and is refused
     * without it.
     */
    static RecordCutter of(Input input, ReadOptions options, @Nullable PackedText genome) {
        FileKind kind = FileKind.of(input);
        return switch (kind) {
            case FASTQ, BLANK -> new FastqCutter(input);
            case FASTA -> new FastaCutter(input);
            case BAM -> BamCutter.open(input, options.comments());
            case CRAM -> {
                if (genome == null) {
                    throw input.error("CRAM cannot be read without its reference; convert it with samtools fastq");
                }
                yield CramCutter.open(input, genome, options);
            }
            default -> throw kind.refuse(input, "reads as FASTQ, FASTA, BAM or CRAM");
        };
    }

    /**
     * Returns the first records of an unread input, without consuming them. Errors are ignored here, and reported when
     * the input is really read.
     */
    static RawReads sample(Input input, ReadOptions options) {
        RawReads reads = new RawReads();
        byte[] head = switch (FileKind.of(input)) {
            case BAM -> input.peekContent(SAMPLE_BYTES);
            case FASTQ, FASTA -> input.peekText(SAMPLE_BYTES);
            default -> new byte[0];
        };
        try (Input copy = Input.of(input.name(), new ByteArrayInputStream(head), 1)) {
            RecordCutter cutter = of(copy, options, null);
            for (boolean more = true; more && reads.size() < SAMPLE_RECORDS; ) {
                more = cutter.cut(reads);
            }
            return reads;
        } catch (TammarException _) {
            return reads;
        }
    }

    /**
     * Appends the title, bases and qualities of the next record to {@code target}. Returns false at the end of the
     * file.
     */
    abstract boolean cutFields(RawReads target);

    /**
     * The fast path for four-line FASTQ: copies the next record to {@code target} without splitting it. Returns false,
     * and consumes nothing, if the record is of any other form.
     */
    boolean takeWhole(WholeRecords target) {
        return false;
    }

    /** Whether the file is BAM or CRAM, in which flags mark the mates and tags take the place of comments. */
    boolean isBam() {
        return false;
    }

    /** Whether the two mates of a pair may be far apart in the file, as in a BAM sorted by coordinate. */
    boolean matesMayBeApart() {
        return false;
    }

    /** Returns the {@code @PG} lines of the file's header. */
    List<String> programs() {
        return List.of();
    }

    /** Returns the read groups that the file's header declares. */
    List<ReadGroup> readGroups() {
        return List.of();
    }

    /** Appends the next record to {@code target}. Returns false at the end of the file. */
    final boolean cut(RawReads target) {
        if (!cutFields(target)) {
            return false;
        }
        target.endRecord();
        records++;
        return true;
    }

    /**
     * Like {@link #cut}, but may leave the record unsplit until {@link RawReads#takeApart} is called on a worker
     * thread.
     */
    final boolean cutLazily(RawReads target) {
        if (takeWhole(target.whole)) {
            records++;
            return true;
        }
        target.takeApart();
        return cut(target);
    }

    /** Returns the number of records read so far. */
    final long records() {
        return records;
    }

    /** Returns an error that names the file and the number of the record being read. */
    final TammarException error(String causeAndCure) {
        return error(records + 1, causeAndCure);
    }

    final TammarException error(long record, String causeAndCure) {
        return input.error("record " + record + ": " + causeAndCure);
    }

    final TammarException tooLong() {
        return error("the read is longer than " + Limits.format(Limits.READ_BASES)
                + " bases; if this is a genome, check the order of the arguments or use tammar matches");
    }

    @Override
    public void close() {
        input.close();
    }
}
