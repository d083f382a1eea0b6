package dev.tammar.io.internal.genes;

import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Text;

/** Parses the attributes in the ninth column of a row: {@code key "value";} in GTF, or {@code key=value;} in GFF3. */
final class Attributes {
    private static final int FIELD = 8;

    private final Fields row;

    Attributes(Fields row) {
        this.row = row;
    }

    /** Returns whether the attributes have GFF3's form, {@code key=value}. */
    boolean areGff3() {
        int at = row.start(FIELD);
        while (at < row.end(FIELD) && row.bytes()[at] != '=' && row.bytes()[at] != ' ') {
            at++;
        }
        return at < row.end(FIELD) && row.bytes()[at] == '=';
    }

    /** Returns the value of {@code key} without its quotes, or an empty string if the row lacks the key. */
    String get(String key) {
        byte[] line = row.bytes();
        int end = row.end(FIELD);
        for (int at = row.start(FIELD); at < end; at = endOfAttribute(line, at, end) + 1) {
            at = skipBlanksAndQuotes(line, at, end);
            int after = at + key.length();
            if (after < end && (line[after] == ' ' || line[after] == '=') && row.has(at, key)) {
                return value(line, after + 1, end);
            }
        }
        return "";
    }

    /** Returns the first semicolon from an index on that is not within a quoted value of GTF. */
    private int endOfAttribute(byte[] line, int from, int end) {
        int semicolon = Words.indexOf(line, from, end, ';');
        if (line[semicolon - 1] == '"' || areGff3()) {
            return semicolon;
        }
        int quote = Words.indexOf(line, from, semicolon, '"');
        return quote == semicolon ? semicolon : Words.indexOf(line, Words.indexOf(line, quote + 1, end, '"'), end, ';');
    }

    /**
     * Returns the value that starts at {@code from}. A quoted value may contain a semicolon, and its quotes may have
     * been doubled by a spreadsheet.
     */
    private static String value(byte[] line, int from, int end) {
        int start = skipBlanksAndQuotes(line, from, end);
        boolean isQuoted = line[start - 1] == '"' && (start == end || line[start] != ';');
        return Text.decode(line, start, Words.indexOf(line, start, end, isQuoted ? '"' : ';'))
                .strip();
    }

    private static int skipBlanksAndQuotes(byte[] line, int from, int end) {
        int at = from;
        while (at < end && (line[at] == ' ' || line[at] == '"')) {
            at++;
        }
        return at;
    }
}
