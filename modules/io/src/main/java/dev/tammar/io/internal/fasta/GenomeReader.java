package dev.tammar.io.internal.fasta;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.TextBuilder;

/**
 * Builds a packed genome from the records of a {@link SequenceReader}.
 *
 * <p>Idea: a block of input that has only A, C, G, T and line ends has already been packed on another thread, and is
 * appended as it is. Only the other blocks are parsed letter by letter.
 */
public final class GenomeReader {
    /** The most empty contigs that get a warning each. Any more are counted in one warning. */
    private static final int NAMED_EMPTY_CONTIGS = 10;

    private final SequenceReader records;
    private final TextBuilder target;
    private final byte[] letters = new byte[1 << 14];

    private GenomeReader(SequenceReader records, TextBuilder target) {
        this.records = records;
        this.target = target;
    }

    /** Adds all records to {@code target} as one genome, and warns of empty contigs. It throws if none has a sequence. */
    public static void read(SequenceReader records, String genomeName, TextBuilder target, Progress progress) {
        long lengthBefore = target.length();
        readMaybeEmpty(records, genomeName, target, progress);
        if (target.length() == lengthBefore) {
            throw records.input.error("it holds no sequence; check the step that made it");
        }
    }

    /** Like {@link #read}, but accepts a file with no sequence. */
    public static void readMaybeEmpty(
            SequenceReader records, String genomeName, TextBuilder target, Progress progress) {
        target.startGenome(genomeName);
        target.expect(Math.max(records.input.size(), 0));
        new GenomeReader(records, target).readContigs(progress);
        records.reportEnd(progress);
    }

    private void readContigs(Progress progress) {
        String file = records.input.name();
        long emptyContigs = 0;
        while (records.nextRecord()) {
            String name = records.name();
            long start = target.length();
            appendSequence();
            withLineNumber(() -> target.endContig(name, records.contigFlags()));
            if (target.length() == start && ++emptyContigs <= NAMED_EMPTY_CONTIGS) {
                progress.warn(file + ": contig " + name + " is empty and is left out");
            }
        }
        if (emptyContigs > NAMED_EMPTY_CONTIGS) {
            progress.warn(file + ": " + (emptyContigs - NAMED_EMPTY_CONTIGS) + " more empty contigs are left out");
        }
    }

    private void appendSequence() {
        records.packAhead();
        do {
            while (!target.isDigestingAsWritten() && records.isAtPlainBlock()) {
                withLineNumber(() -> records.appendPlainBlockTo(target));
            }
            appendParsedLetters();
        } while (!records.isAtRecordEnd());
    }

    /** Parses and appends some letters. A contig's MD5 is of the letters as written, so it sees a U before that becomes T. */
    private void appendParsedLetters() {
        int count = records.readBlockAsWritten(letters);
        if (records.hasRespellings() || target.isDigestingAsWritten()) {
            target.digestAsWritten(letters, count);
            Letters.translate(letters, 0, count);
        }
        withLineNumber(() -> target.append(letters, 0, count));
    }

    /** Runs a step of the text builder, and adds the file name and the record's line number to any error that it throws. */
    private void withLineNumber(Runnable step) {
        try {
            step.run();
        } catch (TammarException e) {
            throw records.error(String.valueOf(e.getMessage()));
        }
    }
}
