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

/** A row of a table that is not empty: the line on which it starts, and its cells without the blanks around them. */
record Row(long line, List<String> cells) {
    /** Stands for a header that is missing. */
    static final Row NONE = new Row(0, List.of());

    /**
     * Splits a text by the delimiter that gives the most rows a sequence in a cell of its own. A space is the last
     * resort, and must do better than taking each line whole, as sequences and names may hold one.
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

    /** A row counts double if its sequence is understood, which one that a wrong delimiter leaves is not. */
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

    /** A quote that is never closed would swallow the rows after it, so then quotes are taken as text. */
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

    /** The first column that holds a word, in either case, or -1. */
    int indexOf(String word) {
        return cells.stream().map(word::equalsIgnoreCase).toList().indexOf(true);
    }

    /** Whether the cell of any of these columns passes the test. */
    boolean has(List<Integer> columns, Predicate<String> test) {
        return columns.stream().map(this::cell).anyMatch(test);
    }

    /** The same with one cell replaced. */
    Row with(int column, String cell) {
        IntStream all = IntStream.range(0, Math.max(cells.size(), column + 1));
        return new Row(
                line,
                all.mapToObj(other -> other == column ? cell : cell(other)).toList());
    }

    /** Empty past the row's end, and for -1. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
