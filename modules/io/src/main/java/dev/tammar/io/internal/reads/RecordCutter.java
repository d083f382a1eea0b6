package dev.tammar.io.internal.reads;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;

/** Cuts one file of reads into records, doing no more than finding where their fields lie. */
abstract class RecordCutter {
    final Input input;
    private long records;

    RecordCutter(Input input) {
        this.input = input;
    }

    static RecordCutter of(Input input, ReadOptions options) {
        FileKind kind = FileKind.of(input);
        return switch (kind) {
            case FASTQ, BLANK -> new FastqCutter(input);
            case FASTA -> new FastaCutter(input);
            case BAM -> BamCutter.open(input, options.comments());
            default -> throw kind.refuse(input, "reads as FASTQ, FASTA or BAM");
        };
    }

    /** Writes the fields of the next record to the columns; false at the end of the file. */
    abstract boolean cutFields(RawReads target);

    /** Whether the file can say for itself that neighbours are mates. */
    boolean isBam() {
        return false;
    }

    /** Whether the file has a header that lists read groups. */
    boolean hasReadGroups() {
        return false;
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
}
