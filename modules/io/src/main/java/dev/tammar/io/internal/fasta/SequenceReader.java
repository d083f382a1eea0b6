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
 * Streams the named sequences of a FASTA, GenBank or GFF file in constant memory. This class parses the sequence lines,
 * and a subclass parses what its format puts between them. {@link GenomeReader} builds a genome from the records.
 *
 * <p>Call {@link #nextRecord}, and then {@link #read} until it returns 0. White space, position numbers and {@code ;}
 * comment lines are skipped, and the letters are normalised by {@link Letters}. The caller closes the input.
 */
public abstract sealed class SequenceReader permits FastaReader, GenBankReader, GffReader {
    /**
     * The characters that are ignored in a sequence: white space, DOS's end-of-file mark, and the two bytes of a UTF-8
     * no-break space.
     */
    private static final String SKIPPED = " \t\013\f\032\302\240";

    /**
     * The most digits that are skipped as a position number. A longer run of digits is refused as a colour-space read.
     */
    private static final int POSITION_DIGITS = 12;

    private static final int STRAY_BLANKS = 3;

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

    /** Whether the last letters read include one, such as U or X, that still has to be normalised. */
    private boolean hasRespellings;

    /** The number of bytes skipped since the last sequence letter or header line. */
    private int skipped;

    /** Creates a reader. A line that starts with one of the characters in {@code endMarks} ends a sequence. */
    SequenceReader(Input input, String endMarks) {
        this.input = input;
        this.endMarks = endMarks;
        blocks = new TextBlocks(input);
    }

    /**
     * Returns a reader for FASTA, GenBank, or GFF with sequences, whichever the input is. Any other input is refused,
     * unless it is empty.
     */
    public static SequenceReader ofGenome(Input input, Gaps gaps) {
        SequenceReader reader = ofGenome(input);
        reader.gaps = gaps;
        return reader;
    }

    /** Like {@link #ofGenome(Input, Gaps)}, reading each {@code -} as N. */
    public static SequenceReader ofGenome(Input input) {
        return switch (FileKind.requireGenome(input)) {
            case GENBANK -> new GenBankReader(input);
            case GFF -> new GffReader(input);
            default -> new FastaReader(input);
        };
    }

    /**
     * Moves to the next record, after validating any unread part of the current one. Returns false at the end of the
     * file.
     */
    public abstract boolean nextRecord();

    /**
     * Returns the {@link Contigs} flags of the current record: whether it is circular, and whether any {@code -} was
     * dropped or read as N. Call it after the sequence has been read.
     */
    int contigFlags() {
        int ofGaps = gaps == Gaps.DROP ? Contigs.GAPS_DROPPED : Contigs.GAPS_KEPT;
        return (recordHasGaps ? ofGaps : 0) | (Descriptions.saysCircular(title.toString()) ? Contigs.CIRCULAR : 0);
    }

    /**
     * Appends {@code [topology=circular]} to the title, as in NCBI's FASTA. It is for formats that state the topology
     * elsewhere.
     */
    void markCircular() {
        title.add(" [topology=circular]".getBytes(StandardCharsets.US_ASCII));
    }

    /** Reports anything unusual about the end of the compressed data. Call it after the last record. */
    public void reportEnd(Progress progress) {
        input.reportEnd(progress);
    }

    boolean hasRecord() {
        return titleLine > 0;
    }

    /** Skips the rest of the record's sequence, and returns the length of the whole sequence. */
    long skipLetters() {
        for (int count = 1; count > 0; ) {
            count = readAsWritten(discarded, 0, discarded.length);
        }
        return recordLetters;
    }

    /** If the next byte is {@code >}, reads that header line and starts a record. Returns whether it did. */
    boolean readTitle() {
        if (!hasInput() || buffer[position] != '>') {
            return false;
        }
        position++;
        startRecord();
        readLine(title, "the > line");
        replaceNoBreakSpaces();
        return true;
    }

    /** Resets the per-record state for a record whose sequence comes next. */
    void startRecord() {
        titleLine = line;
        recordLetters = 0;
        recordHasDigits = recordHasGaps = lineHasLetters = false;
        skipped = 0;
    }

    /** Skips white space and blank lines, up to the next visible character. Returns false at the end of the file. */
    boolean nextLine() {
        while (hasInput() && (buffer[position] == '\n' || SKIPPED.indexOf(buffer[position] & 0xFF) >= 0)) {
            indent = buffer[position] == '\n' ? 0 : indent + 1;
            skipOther(buffer[position]);
        }
        skipped = 0;
        return hasInput();
    }

    /** Whether the line that {@link #nextLine} moved to is indented by more than {@link #STRAY_BLANKS} characters. */
    boolean isIndented() {
        return indent > STRAY_BLANKS;
    }

    String restOfLine() {
        readLine(text, "the line");
        return Text.decode(text.array(), 0, text.size()).strip();
    }

    /**
     * Returns the record's name and description; in FASTA, the header line without the {@code >}. The next record
     * overwrites the buffer.
     */
    public ByteList title() {
        return title;
    }

    /** Returns the record's name, which is the first word of its title. A record with no name is refused. */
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

    /**
     * Reads the record's next letters into {@code target[from, to)}, and returns how many it read. It reads fewer than
     * were asked for only at the end of the record.
     */
    public int read(byte[] target, int from, int to) {
        int count = readAsWritten(target, from, to);
        if (hasRespellings) {
            Letters.translate(target, from, from + count);
        }
        return count;
    }

    /** Like {@link #read}, but only converts to upper case: U stays U, and X stays X. */
    private int readAsWritten(byte[] target, int from, int to) {
        hasRespellings = false;
        int end = from;
        do {
            end = readInBlock(target, end, to);
        } while (end < to && !isAtRecordEnd);
        return end - from;
    }

    /** Makes all threads pack the blocks of input ahead of the parser, for {@link #appendPlainBlockTo}. */
    void packAhead() {
        blocks.packAhead();
    }

    /** Whether the parser is at the start of a packed block, which has only A, C, G, T and line ends. */
    boolean isAtPlainBlock() {
        return hasInput() && position == blocks.start() && blocks.plainBases() > 0;
    }

    /**
     * Reads the record's next letters from the current block of input, in upper case but not yet normalised. Returns how
     * many it stored in {@code target}, which may be 0 even before the record's end.
     */
    int readBlockAsWritten(byte[] target) {
        hasRespellings = false;
        return readInBlock(target, 0, target.length);
    }

    /** Whether {@link #readBlockAsWritten} last read a letter, such as U or X, that has to be normalised. */
    boolean hasRespellings() {
        return hasRespellings;
    }

    /** Whether {@link #readBlockAsWritten} last reached the end of the record. */
    boolean isAtRecordEnd() {
        return isAtRecordEnd;
    }

    /** Appends the packed block at which the parser stands to {@code text}, and moves past it. */
    void appendPlainBlockTo(TextBuilder text) {
        blocks.appendPlainTo(text);
        recordLetters += blocks.plainBases();
        line += limit - position - blocks.plainBases();
        lineHasLetters = buffer[limit - 1] != '\n';
        skipped = digitsInARow = 0;
        position = limit;
    }

    /**
     * Reads letters into {@code target[from, to)} until that is full, or the current block of input or the record ends.
     * Returns the index after the last letter stored.
     */
    private int readInBlock(byte[] target, int from, int to) {
        int end = from;
        isAtRecordEnd = !hasInput();
        while (end < to && position < limit && !isAtRecordEnd) {
            end = copyLetters(target, end, Math.min(to - end, limit - position));
            isAtRecordEnd = end < to && position < limit && !skipOther(buffer[position]);
        }
        recordLetters += end - from;
        if (isAtRecordEnd && recordHasDigits && recordLetters == 0) {
            throw onlyNumbersError();
        }
        return end;
    }

    TammarException onlyNumbersError() {
        return lineError("numbers but no sequence, as in a file of qualities; give the file of bases");
    }

    /**
     * Copies up to {@code most} letters to {@code target} at {@code at}, stopping at any other character. Returns the
     * index after the last letter stored.
     */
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

    /**
     * Skips a character that is not a sequence letter, or refuses it if it is invalid. Returns false, without skipping
     * it, if it ends the sequence.
     */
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

    /**
     * Skips a {@code -}, or refuses it. A dropped gap still counts towards the length that GenBank or GFF states for
     * the record.
     */
    private void dropGap() {
        if (gaps == Gaps.REFUSE) {
            throw lineError("the sequence has the gap character '-'; give --gaps drop to leave gaps out,"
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

    /**
     * Replaces no-break spaces in the title with ordinary ones, so that they end the name too. Text pasted from a web
     * page has them.
     */
    private void replaceNoBreakSpaces() {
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

    /** Returns an error that names the file and the line on which the current record starts. */
    public TammarException error(String causeAndCure) {
        return errorAt(titleLine, causeAndCure);
    }

    /** Returns an error that names the file and the line that is being read. */
    TammarException lineError(String causeAndCure) {
        return errorAt(line, causeAndCure);
    }

    private TammarException errorAt(long number, String causeAndCure) {
        return input.error("line " + number + ": " + causeAndCure);
    }
}
