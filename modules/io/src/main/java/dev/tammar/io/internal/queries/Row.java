package dev.tammar.io.internal.queries;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A non-empty row of a table: the number of the line on which it starts, and its cells, trimmed of white space. */
record Row(long line, List<String> cells) {
    /** The placeholder for the header of a table that has none. */
    static final Row NONE = new Row(0, List.of());

    /**
     * Splits a text into rows, using the delimiter (tab, comma, semicolon or bar) that gives the most rows a sequence
     * in a cell of its own. Spaces are tried last, and only if that works better than leaving lines whole, as sequences
     * and names may contain spaces.
     */
    static List<Row> parse(String text, Predicate<String> isSequence, Predicate<String> isWhole) {
        List<Row> best = split(text, '\t');
        for (char delimiter : ",;|".toCharArray()) {
            List<Row> rows = text.indexOf(delimiter) < 0 ? List.of() : split(text, delimiter);
            best = !rows.isEmpty() && score(rows, isSequence) > score(best, isSequence) ? rows : best;
        }
        if (score(best, isSequence) > 0) {
            return best;
        }
        List<Row> rows = split(text.replaceAll("(?m)^ +|(?<= ) +", ""), ' ');
        Stream<String> spaced = column(best, 0).stream().filter(line -> line.contains(" "));
        return score(rows, isSequence) > 2 * spaced.filter(isWhole).count() ? rows : best;
    }

    /**
     * Scores a choice of delimiter: 1 for each row with a sequence among several cells, or 2 if that sequence can be
     * parsed. A wrong delimiter tends to leave cells that cannot.
     */
    private static long score(List<Row> rows, Predicate<String> isSequence) {
        long score = 0;
        for (Row row : rows) {
            List<String> sequences = row.cells.stream().filter(isSequence).toList();
            if (row.cells.size() > 1 && !sequences.isEmpty()) {
                score += sequences.stream().anyMatch(Oligo::isUnderstood) ? 2 : 1;
            }
        }
        return score;
    }

    /**
     * Parses the text as CSV with this delimiter. If a quote is never closed it would swallow the later rows, so quotes
     * are then read as ordinary characters.
     */
    private static List<Row> split(String text, char delimiter) {
        CSVFormat.Builder format = CSVFormat.DEFAULT.builder().setDelimiter(delimiter);
        format.setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != ' ')
                .setTrailingData(true);
        try {
            return split(text, format.get());
        } catch (UncheckedIOException _) {
            return split(text, format.setQuote(null).get());
        }
    }

    private static List<Row> split(String text, CSVFormat format) {
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text.replace('\u00A0', ' '), format)) {
            long line = 1;
            for (CSVRecord record : parser) {
                rows.add(new Row(line, record.stream().map(String::strip).toList()));
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        rows.removeIf(row -> row.cells.stream().allMatch(String::isEmpty));
        return rows;
    }

    static List<String> column(List<Row> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    /** Returns the index of the first cell that equals {@code word}, ignoring case, or -1. */
    int indexOf(String word) {
        return cells.stream().map(word::equalsIgnoreCase).toList().indexOf(true);
    }

    /** Whether the cell of any of these columns passes the test. */
    boolean has(List<Integer> columns, Predicate<String> test) {
        return columns.stream().map(this::cell).anyMatch(test);
    }

    /** Returns a copy of this row with the cell in {@code column} replaced. */
    Row with(int column, String cell) {
        IntStream all = IntStream.range(0, Math.max(cells.size(), column + 1));
        return new Row(
                line,
                all.mapToObj(other -> other == column ? cell : cell(other)).toList());
    }

    /** Returns the cell in a 0-based column, or an empty string if the row has no such column. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
