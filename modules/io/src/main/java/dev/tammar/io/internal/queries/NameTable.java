package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.input.Input;
import java.util.List;
import java.util.function.Predicate;

/**
 * Reads a small table whose rows refer to things by name, such as genomes. It accepts the delimiters and quotes that
 * spreadsheets write.
 */
public final class NameTable {
    /** A non-empty row of the table, with the number of the line on which it starts and its trimmed cells. */
    public record Line(long number, List<String> cells) {
        /** Returns the cell in a 0-based column, or an empty string if the row has fewer columns. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private NameTable() {}

    /**
     * Reads all the rows. It chooses the delimiter with which the most rows have a cell that {@code isName} accepts.
     */
    public static List<Line> read(Input input, Predicate<String> isName) {
        return Row.parse(TableQueries.readAll(input), isName, isName).stream()
                .map(row -> new Line(row.line(), row.cells()))
                .toList();
    }
}
