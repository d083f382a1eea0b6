package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.input.Input;
import java.util.List;
import java.util.function.Predicate;

/** Reads a small table about things that have names, with the delimiters and quotes that spreadsheets write. */
public final class NameTable {
    /** A row that is not empty: the line on which it starts, and its cells without the blanks around them. */
    public record Line(long number, List<String> cells) {
        /** Empty past the row's end. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private NameTable() {}

    /** The delimiter is the one that gives the most rows a known name in a cell of its own. */
    public static List<Line> read(Input input, Predicate<String> isName) {
        return Row.parse(TableQueries.readAll(input), isName, isName).stream()
                .map(row -> new Line(row.line(), row.cells()))
                .toList();
    }
}
