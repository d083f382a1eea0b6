package dev.tammar.io.internal.genes;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import dev.tammar.io.internal.input.Text;

/**
 * Reads a tab-separated file row by row, skipping comment lines. The fields are not copied; each is a range of the
 * line's buffer.
 */
final class Fields {
    private static final int MOST_FIELDS = 9;
    private static final int MOST_DIGITS = 18;

    private final Input input;
    private final LineReader lines;

    /**
     * The offset in the buffer at which each field starts. An extra entry marks where a field after the last one would
     * start.
     */
    private final int[] starts = new int[MOST_FIELDS + 1];

    private int count;

    Fields(Input input) {
        this.input = input;
        lines = new LineReader(input);
    }

    /**
     * Moves to the next row. Returns false at the end of the file, or at the FASTA section with which a GFF3 file may
     * end.
     */
    boolean next() {
        while (lines.nextFilled()) {
            if (startsWith("##FASTA") || (count > 0 && startsWith(">"))) {
                return false;
            }
            if (!startsWith("#") && !startsWith("track ") && !startsWith("browser ")) {
                split();
                return true;
            }
        }
        return false;
    }

    private boolean startsWith(String prefix) {
        return lines.end() - lines.start() >= prefix.length() && has(lines.start(), prefix);
    }

    /** Returns whether the line has this text at an index. The caller has checked that there is room for it. */
    boolean has(int at, String ascii) {
        byte[] line = bytes();
        for (int i = 0; i < ascii.length(); i++) {
            if (line[at + i] != ascii.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Splits the current line at tabs into at most nine fields. The ninth takes the rest of the line. */
    private void split() {
        starts[0] = lines.start();
        for (count = 0; count < MOST_FIELDS && starts[count] <= lines.end(); count++) {
            int end = count == MOST_FIELDS - 1 ? lines.end() : Words.indexOf(bytes(), starts[count], lines.end(), '\t');
            starts[count + 1] = end + 1;
        }
    }

    int count() {
        return count;
    }

    byte[] bytes() {
        return lines.buffer();
    }

    int start(int field) {
        return starts[field];
    }

    int end(int field) {
        return starts[field + 1] - 1;
    }

    String text(int field) {
        return Text.decode(bytes(), start(field), end(field));
    }

    boolean is(int field, String ascii) {
        return end(field) - start(field) == ascii.length() && has(start(field), ascii);
    }

    /** Returns whether a field consists only of digits. */
    boolean isNumber(int field) {
        return number(field) >= 0;
    }

    /** Parses a field as a 1-based position, and throws if it is not one. */
    long position(int field) {
        long number = number(field);
        if (number < 1) {
            throw error("column " + (field + 1) + " must be a position from 1 on, and is '" + text(field) + "'");
        }
        return number;
    }

    /** Parses a field as a non-negative whole number, or returns -1 if it is not one. */
    private long number(int field) {
        int digits = end(field) - start(field);
        long number = digits == 0 || digits > MOST_DIGITS ? -1 : 0;
        for (int at = start(field); at < end(field) && number >= 0; at++) {
            int digit = bytes()[at] - '0';
            number = digit >= 0 && digit <= 9 ? 10 * number + digit : -1;
        }
        return number;
    }

    TammarException error(String causeAndCure) {
        return input.error("line " + lines.number() + ": " + causeAndCure);
    }
}
