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

/** Cuts one file of reads into records, doing no more than finding where their fields lie. */
abstract class RecordCutter implements AutoCloseable {
    private static final int SAMPLE_BYTES = 1 << 17;
    private static final int SAMPLE_RECORDS = 256;

    final Input input;
    private long records;

    RecordCutter(Input input) {
        this.input = input;
    }

    /** CRAM takes its bases from {@code genome}, and is refused without one. */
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

    /** The first records of an input that has not been read yet, and which stays so. Faults are left to its reading. */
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

    /** Writes the fields of the next record to the columns; false at the end of the file. */
    abstract boolean cutFields(RawReads target);

    /** Takes the next record whole, if it is of a form that allows that. */
    boolean takeWhole(WholeRecords target) {
        return false;
    }

    /** Whether it is BAM or CRAM, which says for itself which reads are mates, and has tags for comments. */
    boolean isBam() {
        return false;
    }

    /** Whether mates need not be neighbours. */
    boolean mayPartMates() {
        return false;
    }

    /** The {@code @PG} lines of the file's header. */
    List<String> programs() {
        return List.of();
    }

    /** Those that the file's header declares. */
    List<ReadGroup> readGroups() {
        return List.of();
    }

    /** Appends the next record; false at the end of the file. */
    final boolean cut(RawReads target) {
        if (!cutFields(target)) {
            return false;
        }
        target.endRecord();
        records++;
        return true;
    }

    /** The same, but it may leave the record for {@link RawReads#takeApart}. */
    final boolean cutLazily(RawReads target) {
        if (takeWhole(target.whole)) {
            records++;
            return true;
        }
        target.takeApart();
        return cut(target);
    }

    /** The number of records cut so far. */
    final long records() {
        return records;
    }

    /** An error in the record that is being cut. */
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

    /** Closes the input. */
    @Override
    public void close() {
        input.close();
    }
}
