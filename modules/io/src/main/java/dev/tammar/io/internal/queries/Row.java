package dev.tammar.io.internal.queries;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A row of a table that is not empty.
 *
 * @param line the line on which it starts
 * @param cells without the blanks around them
 */
record Row(long line, List<String> cells) {
    /** Stands for a header that is missing. */
    static final Row NONE = new Row(0, List.of());

    /** In order of preference. A space comes last, as sequences and names may hold one. */
    private static final char[] DELIMITERS = {'\t', ',', ';', '|', ' '};

    /** A short word that is not all bases, and then a long one. */
    private static final Pattern NAME_AND_SEQUENCE = Pattern.compile("(?i)(?![ACGTUN]+ )[a-z]\\S{0,7} +\\S{14,}");

    /** Splits a text by the delimiter that gives the most rows a sequence. */
    static List<Row> parse(String text) {
        List<Row> best = List.of();
        long most = -1;
        for (char delimiter : DELIMITERS) {
            if (delimiter == '\t' || text.indexOf(delimiter) >= 0) {
                List<Row> rows = split(text, delimiter);
                long score =
                        rows.stream().mapToLong(row -> row.score(delimiter)).sum();
                if (delimiter == ' ' ? spacesPartCells(best, most, score) : score > most) {
                    best = rows;
                    most = score;
                }
            }
        }
        return best;
    }

    private static boolean spacesPartCells(List<Row> otherwise, long otherScore, long score) {
        return otherScore == 0
                ? score > 0
                : score >= otherScore
                        && otherwise.stream().anyMatch(row -> row.cells.size() == 1 && isNameAndSequence(row.cell(0)));
    }

    /** A name such as KRAS is IUPAC letters too, and must not be taken for the start of the sequence after it. */
    static boolean isNameAndSequence(String line) {
        return NAME_AND_SEQUENCE.matcher(line).matches();
    }

    /** No delimiter splits these bytes into more cells. Several blanks count as one, and so does CR LF. */
    static int mostCells(byte[] text, int from, int to) {
        int cells = 0;
        for (int i = from; i < to; i++) {
            boolean continues =
                    i > 0 && ((text[i] == ' ' && text[i - 1] == ' ') || (text[i] == '\n' && text[i - 1] == '\r'));
            cells += !continues && "\t,;| \r\n".indexOf(text[i]) >= 0 ? 1 : 0;
        }
        return cells;
    }

    private long score(char delimiter) {
        return cells.stream().anyMatch(delimiter == ' ' ? Columns::isSurelySequence : Columns::isSequence) ? 1 : 0;
    }

    /** A quote that is never closed would swallow the rows after it, so then quotes are taken as text. */
    private static List<Row> split(String text, char delimiter) {
        CSVFormat.Builder format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != ' ')
                .setTrailingData(true);
        String cells = delimiter == ' ' ? text.replaceAll("(?m)^ +|(?<= ) +", "") : text;
        try {
            return split(cells, format.get());
        } catch (UncheckedIOException _) {
            return split(cells, format.setQuote(null).get());
        }
    }

    private static List<Row> split(String text, CSVFormat format) {
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            long line = 1;
            for (CSVRecord record : parser) {
                List<String> cells = record.stream()
                        .map(cell -> cell.replace('\u00A0', ' ').strip())
                        .toList();
                if (!cells.stream().allMatch(String::isEmpty)) {
                    rows.add(new Row(line, cells));
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }

    /** Empty past the row's end, and for -1. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
