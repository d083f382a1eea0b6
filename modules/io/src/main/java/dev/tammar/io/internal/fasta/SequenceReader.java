package dev.tammar.io.internal.fasta;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.Text;
import java.nio.charset.StandardCharsets;

/**
 * Streams named sequences of any size in constant memory. A subclass knows what lies between the sequences of its format.
 *
 * <p>Call {@link #nextRecord}, then {@link #read} until it gives 0. Blanks, position numbers and {@code ;} comment lines
 * are skipped, and the rest comes as {@link Letters}. The caller closes the input.
 */
public abstract sealed class SequenceReader permits FastaReader, GenBankReader, GffReader {
    /** Blanks, DOS's end-of-file mark, and the bytes of a no-break space. */
    private static final String SKIPPED = " \t\013\f\032\302\240";

    /** No position has more digits. A longer run of them is a colour-space read. */
    private static final int POSITION_DIGITS = 12;

    private static final int STRAY_BLANKS = 3;
    private static final int NAMED_EMPTY_CONTIGS = 10;

    final Input input;
    private final String endMarks;
    private final TextBlocks blocks;
    private final ByteList title = new ByteList();
    private final ByteList text = new ByteList();
    private final byte[] discarded = new byte[1 << 12];
    private byte[] buffer = new byte[0];
    private int position;
    private int limit;
    private long line = 1;
    private long titleLine;
    private boolean lineHasLetters;
    private boolean isAtRecordEnd;
    private long recordLetters;
    private Gaps gaps = Gaps.KEEP;
    private boolean recordHasGaps;
    private boolean recordHasDigits;
    private int digitsInARow;
    private int indent;

    /** Whether the letters that were read last include one that stands for another. */
    private boolean hasRespellings;

    /** The bytes passed since the last letter or title. */
    private int skipped;

    /** @param endMarks the characters that end a sequence where they start a line */
    SequenceReader(Input input, String endMarks) {
        this.input = input;
        this.endMarks = endMarks;
        blocks = new TextBlocks(input);
    }

    /** Reads FASTA, GenBank, or GFF with its sequences, and refuses any other input that is not empty. */
    public static SequenceReader ofGenome(Input input, Gaps gaps) {
        SequenceReader reader = ofGenome(input);
        reader.gaps = gaps;
        return reader;
    }

    /** The same, with gaps read as N. */
    public static SequenceReader ofGenome(Input input) {
        return switch (FileKind.requireGenome(input)) {
            case GENBANK -> new GenBankReader(input);
            case GFF -> new GffReader(input);
            default -> new FastaReader(input);
        };
    }

    /** Moves to the next record, checking whatever is left of this one; false at the end of the file. */
    public abstract boolean nextRecord();

    /** Adds all records to a text as one genome, and warns of empty contigs. A file with no sequence is refused. */
    public void readGenome(String genomeName, TextBuilder target, Progress progress) {
        long lengthBefore = target.length();
        readMaybeEmpty(genomeName, target, progress);
        if (target.length() == lengthBefore) {
            throw input.error("it holds no sequence; check the step that made it");
        }
    }

    public void readMaybeEmpty(String genomeName, TextBuilder target, Progress progress) {
        byte[] letters = new byte[1 << 14];
        long emptyContigs = 0;
        target.startGenome(genomeName);
        target.expect(Math.max(input.size(), 0));
        while (nextRecord()) {
            String name = name();
            long start = target.length();
            readInto(target, letters);
            withRecordNamed(() -> target.endContig(name, flags()));
            if (target.length() == start && ++emptyContigs <= NAMED_EMPTY_CONTIGS) {
                progress.warn(input.name() + ": contig " + name + " is empty and is left out");
            }
        }
        if (emptyContigs > NAMED_EMPTY_CONTIGS) {
            progress.warn(
                    input.name() + ": " + (emptyContigs - NAMED_EMPTY_CONTIGS) + " more empty contigs are left out");
        }
        reportEnd(progress);
    }

    /** The flags of {@link Contigs} for the record, whose letters have been read. */
    private int flags() {
        int ofGaps = gaps == Gaps.DROP ? Contigs.GAPS_DROPPED : Contigs.GAPS_KEPT;
        return (recordHasGaps ? ofGaps : 0) | (Descriptions.saysCircular(title.toString()) ? Contigs.CIRCULAR : 0);
    }

    /** Adds the topology that a format states elsewhere to the title, as NCBI's FASTA has it. */
    void markCircular() {
        title.add(" [topology=circular]".getBytes(StandardCharsets.US_ASCII));
    }

    /** After the last record of a genome, tells of how the file ends. */
    public void reportEnd(Progress progress) {
        input.reportEnd(progress);
    }

    boolean hasRecord() {
        return titleLine > 0;
    }

    /** Passes the letters that are left, and returns how many the record has in all. */
    long skipLetters() {
        for (int count = 1; count > 0; ) {
            count = readAsWritten(discarded, 0, discarded.length);
        }
        return recordLetters;
    }

    /** Starts a record if the next byte is the {@code >} of its title. */
    boolean readTitle() {
        if (!hasInput() || buffer[position] != '>') {
            return false;
        }
        position++;
        startRecord();
        readLine(title, "the > line");
        mendSpaces();
        return true;
    }

    /** Starts a record whose letters come next. */
    void startRecord() {
        titleLine = line;
        recordLetters = 0;
        recordHasDigits = recordHasGaps = lineHasLetters = false;
        skipped = 0;
    }

    /** Moves to the text of the next line that is not blank; false at the end of the file. */
    boolean nextLine() {
        while (hasInput() && (buffer[position] == '\n' || SKIPPED.indexOf(buffer[position] & 0xFF) >= 0)) {
            indent = buffer[position] == '\n' ? 0 : indent + 1;
            skipOther(buffer[position]);
        }
        skipped = 0;
        return hasInput();
    }

    /** Whether {@link #nextLine} passed more than a few stray blanks at the line's start. */
    boolean isIndented() {
        return indent > STRAY_BLANKS;
    }

    String restOfLine() {
        readLine(text, "the line");
        return Text.decode(text.array(), 0, text.size()).strip();
    }

    /** The record's name and description: in FASTA, the {@code >} line without that mark. It is reused. */
    public ByteList title() {
        return title;
    }

    /** The title's first word. A record without one is refused. */
    public String name() {
        byte[] bytes = title.array();
        int start = 0;
        while (start < title.size() && (bytes[start] & 0xFF) <= ' ') {
            start++;
        }
        int length = Words.indexOfBlank(bytes, start, title.size()) - start;
        if (length == 0) {
            throw error("the > line has no name; add one");
        }
        if (length > Limits.CONTIG_NAME_BYTES) {
            throw error("the name is longer than " + Limits.format(Limits.CONTIG_NAME_BYTES) + " bytes; shorten it");
        }
        String word = Text.decode(bytes, start, start + length);
        int noBreakSpace = word.indexOf('\u00A0');
        return noBreakSpace > 0 ? word.substring(0, noBreakSpace) : word;
    }

    /** Fills the range with the record's next letters, and returns how many: fewer only at the record's end. */
    public int read(byte[] target, int from, int to) {
        int count = readAsWritten(target, from, to);
        if (hasRespellings) {
            Letters.translate(target, from, from + count);
        }
        return count;
    }

    /** The same, but only put in upper case: U is still U, and X still X. */
    private int readAsWritten(byte[] target, int from, int to) {
        hasRespellings = false;
        int end = from;
        do {
            end = readInBlock(target, end, to);
        } while (end < to && !isAtRecordEnd);
        return end - from;
    }

    /** Adds the rest of the record to a text, through a buffer of the caller's. */
    private void readInto(TextBuilder text, byte[] letters) {
        blocks.packAhead();
        for (isAtRecordEnd = false; !isAtRecordEnd; ) {
            if (hasInput() && position == blocks.start() && blocks.plainBases() > 0 && !text.isDigestingAsWritten()) {
                withRecordNamed(() -> blocks.appendPlainTo(text));
                passPlainBlock();
                continue;
            }
            hasRespellings = false;
            int count = readInBlock(letters, 0, letters.length);
            if (hasRespellings || text.isDigestingAsWritten()) {
                text.digestAsWritten(letters, count);
                Letters.translate(letters, 0, count);
            }
            withRecordNamed(() -> text.append(letters, 0, count));
        }
    }

    /** A text's refusals name the cause only. */
    private void withRecordNamed(Runnable addition) {
        try {
            addition.run();
        } catch (TammarException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    private void passPlainBlock() {
        recordLetters += blocks.plainBases();
        line += limit - position - blocks.plainBases();
        lineHasLetters = buffer[limit - 1] != '\n';
        skipped = digitsInARow = 0;
        position = limit;
    }

    /** Reads letters until the range, the block or the record ends, and returns where they end. */
    private int readInBlock(byte[] target, int from, int to) {
        int end = from;
        isAtRecordEnd = !hasInput();
        while (end < to && position < limit && !isAtRecordEnd) {
            end = copyLetters(target, end, Math.min(to - end, limit - position));
            isAtRecordEnd = end < to && position < limit && !skipOther(buffer[position]);
        }
        recordLetters += end - from;
        if (isAtRecordEnd && recordHasDigits && recordLetters == 0) {
            throw numbersAlone();
        }
        return end;
    }

    TammarException numbersAlone() {
        return lineError("numbers but no sequence, as in a file of qualities; give the file of bases");
    }

    /** Copies at most {@code most} letters, up to the first byte that is none, and returns where they end. */
    private int copyLetters(byte[] target, int at, int most) {
        int count = Letters.copyBases(buffer, position, target, at, most);
        for (byte letter; count < most && (letter = Letters.of(buffer[position + count])) != Letters.NONE; count++) {
            byte written = buffer[position + count];
            if (written == '-' && gaps != Gaps.KEEP) {
                break;
            }
            target[at + count] = written >= 'a' ? (byte) (written - ('a' - 'A')) : written;
            hasRespellings |= target[at + count] != letter;
            recordHasGaps |= written == '-';
        }
        if (count > 0) {
            position += count;
            lineHasLetters = true;
            skipped = digitsInARow = 0;
        }
        return at + count;
    }

    /** Passes a byte that is no letter; false if it ends the sequence. */
    private boolean skipOther(byte other) {
        digitsInARow = other >= '0' && other <= '9' ? digitsInARow + 1 : 0;
        if (other == '\n') {
            skip(1);
            line++;
            lineHasLetters = false;
        } else if (!lineHasLetters && endMarks.indexOf(other) >= 0) {
            return false;
        } else if (other == '-') {
            dropGap();
        } else if (other == ';' && !lineHasLetters) {
            skipComment();
        } else if (digitsInARow == 0 ? SKIPPED.indexOf(other & 0xFF) >= 0 : digitsInARow <= POSITION_DIGITS) {
            skip(1);
            recordHasDigits |= digitsInARow > 0;
        } else {
            throw errorAt(line, Letters.complaint(other));
        }
        return true;
    }

    /** A gap still counts towards the length that a record states. */
    private void dropGap() {
        if (gaps == Gaps.REFUSE) {
            throw lineError("the sequence has an alignment's gap, '-'; give --gaps drop to leave gaps out,"
                    + " or --gaps keep to read them as N");
        }
        position++;
        recordLetters++;
        recordHasGaps = lineHasLetters = true;
        skipped = 0;
    }

    private void skipComment() {
        do {
            skip(Words.indexOf(buffer, position, limit, '\n') - position);
        } while (position == limit && hasInput());
    }

    private void skip(int count) {
        position += count;
        skipped += count;
        if (skipped > Limits.SKIPPED_BYTES) {
            throw errorAt(
                    line,
                    "more than " + Limits.format(Limits.SKIPPED_BYTES)
                            + " bytes in a row hold no sequence; check that this is the right file");
        }
    }

    private void readLine(ByteList target, String what) {
        target.clear();
        do {
            int end = Words.indexOf(buffer, position, limit, '\n');
            if (target.size() + end - position > Limits.LINE_BYTES) {
                throw lineError(what + " is longer than " + Limits.format(Limits.LINE_BYTES)
                        + " bytes; check that this is the right file");
            }
            target.add(buffer, position, end);
            position = end;
        } while (position == limit && hasInput());
    }

    /** A title pasted from a web page has no-break spaces, which must end its name as any other does. */
    private void mendSpaces() {
        byte[] bytes = title.array();
        int end = 0;
        for (int at = 0; at < title.size(); at++) {
            boolean noBreak = bytes[at] == (byte) 0xA0 && end > 0 && bytes[end - 1] == (byte) 0xC2;
            if (noBreak) {
                bytes[end - 1] = ' ';
            } else {
                bytes[end++] = bytes[at];
            }
        }
        title.setSize(end);
    }

    private boolean hasInput() {
        if (position == limit) {
            if (!blocks.next()) {
                input.requireWholeText();
            }
            buffer = blocks.bytes();
            position = blocks.start();
            limit = blocks.end();
        }
        return position < limit;
    }

    /** An error that names the file and the line on which this record starts. */
    public TammarException error(String causeAndCure) {
        return errorAt(titleLine, causeAndCure);
    }

    /** An error that names the file and the line that was read last. */
    TammarException lineError(String causeAndCure) {
        return errorAt(line, causeAndCure);
    }

    private TammarException errorAt(long number, String causeAndCure) {
        return input.error("line " + number + ": " + causeAndCure);
    }
}
