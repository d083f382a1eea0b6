package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The layout of a table of oligos: which columns hold sequences, which hold names, and which row is the header.
 *
 * <p>Idea: words such as "Standard" and "Backward" consist of IUPAC letters too. So a cell counts as a sequence only if
 * it is mostly A, C, G and T, or has a run of them. Columns that the user chose are taken as given.
 *
 * @param names the columns of names: one for each sequence column, or a single one for all; -1 stands for none
 * @param header {@link Row#NONE} if there is no header
 */
record Columns(List<Integer> sequences, List<Integer> names, Row header) {
    static final int LEAST_LETTERS = 8;

    private static final Predicate<String> SEQUENCE_HEADER = finds(
            "seq|forward|reverse|fwd|rev|primer|probe|oligo|sense|left|right|outer|inner|guide|spacer|[dr]na|^[fr]$|3\\W.*5");
    private static final Predicate<String> ID_HEADER = finds("(^|[^a-z])u?id$|(?-i:[a-z]I[Dd]$)|identifier|label");
    private static final Predicate<String> NAME_HEADER = finds("name").or(ID_HEADER);
    private static final Predicate<String> REMARK_HEADER = finds("note|comment|remark|purif|scale|length|size");
    private static final Predicate<String> IS_BLANK = finds("^(-*|n/?a|none)$");
    private static final Predicate<String> IS_NUMBER = finds("^[-+\\d.,%/: ]*$");
    private static final Predicate<String> IS_SERIAL = finds("^\\d{1,9}$");

    /** Tests for the header of a column of names, in order of preference. */
    private static final List<Predicate<String>> NAME_HEADERS = List.of(
            finds("^name$"), finds("name"), ID_HEADER, finds("^(primer|probe|oligo|guide|s?grna|assay|query)s?$"));

    private static Predicate<String> finds(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE).asPredicate();
    }

    /** Whether the cell is clearly meant as a sequence, even if its notation cannot be parsed. */
    static boolean isSequence(String cell) {
        int bases = 0;
        int run = 0;
        for (int i = 0; i < cell.length() && run < LEAST_LETTERS; i++) {
            int base = "ACGTUacgtu".indexOf(cell.charAt(i)) >= 0 ? 1 : 0;
            bases += base;
            run = base > 0 || cell.charAt(i) == ' ' || cell.charAt(i) == '*' ? run + base : 0;
        }
        // A run of eight bases means yes, and fewer than four bases mean no. Most cells are settled here without
        // parsing.
        if (run == LEAST_LETTERS || 2 * bases < LEAST_LETTERS) {
            return run == LEAST_LETTERS;
        }
        String letters = Oligo.of(cell).letters();
        return letters.length() >= (Oligo.isMostly("ACGT", letters) ? LEAST_LETTERS : Oligo.MIN_UNAMBIGUOUS_LENGTH);
    }

    /**
     * Like {@link #isSequence}, for a column that the user chose: a sequence of any length counts, unless it looks like
     * a header.
     */
    static boolean maybeSequence(String cell) {
        return isSequence(cell) || (Oligo.of(cell).isOne() && !SEQUENCE_HEADER.test(cell));
    }

    static Columns of(List<Row> rows, ChosenColumns chosen, Predicate<String> isSequence, Input input) {
        List<Row> data = where(rows, row -> row.cells().stream().anyMatch(isSequence));
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Integer> all = IntStream.range(0, width).boxed().toList();
        List<String> words = new ArrayList<>(where(chosen.sequences(), IS_SERIAL.negate()));
        words.addAll(where(chosen.names(), IS_SERIAL.negate()));
        Row named = first(rows, row -> !words.isEmpty() && words.stream().allMatch(word -> row.indexOf(word) >= 0));
        List<Integer> sequences = chosen.sequences().isEmpty()
                ? where(all, column -> holdsSequences(Row.column(data, column)))
                : find(chosen.sequences(), named, width, input);
        Row header = words.isEmpty() && !sequences.isEmpty() ? header(rows, sequences, isSequence) : named;
        if (!chosen.names().isEmpty()) {
            return new Columns(sequences, find(chosen.names(), header, width, input), header);
        }
        Predicate<Integer> isFilled =
                column -> !Row.column(data, column).stream().allMatch(String::isEmpty);
        List<Integer> others = where(all, column -> !sequences.contains(column) && isFilled.test(column));
        List<Integer> own = where(others, column -> NAME_HEADER.test(header.cell(column)));
        boolean sideBySide = sequences.size() > 1 && own.size() == sequences.size();
        for (int i = 1; sideBySide && i < own.size(); i++) {
            sideBySide = Math.max(own.get(i - 1), sequences.get(i - 1)) < Math.min(own.get(i), sequences.get(i));
        }
        return new Columns(sequences, sideBySide ? own : List.of(names(data, others, header)), header);
    }

    private static List<Integer> find(List<String> words, Row header, int width, Input input) {
        List<Integer> columns = new ArrayList<>();
        for (String word : words) {
            columns.add(IS_SERIAL.test(word) ? Integer.parseInt(word) - 1 : header.indexOf(word));
            if (columns.getLast() < 0 || columns.getLast() >= width) {
                throw input.error(
                        "no column is " + Skips.shown(word) + "; give a header, or a number from 1 to " + width);
            }
        }
        return columns;
    }

    /**
     * Whether a column holds sequences: at least half of its non-empty cells look like one, and at least one of those
     * can be parsed. A few remarks among sequences, or one sequence among remarks, do not change the answer.
     */
    private static boolean holdsSequences(List<String> cells) {
        List<String> sequences = where(cells, Columns::isSequence);
        return 2 * sequences.size() >= where(cells, IS_BLANK.negate()).size()
                && sequences.stream().anyMatch(Oligo::isUnderstood);
    }

    /**
     * Finds the header among the rows above the first sequence. It is the last row with a word such as "primer" or
     * "seq" in a sequence column, or else the last row with a label in every sequence column.
     */
    private static Row header(List<Row> rows, List<Integer> sequences, Predicate<String> isSequence) {
        List<Row> above =
                rows.stream().takeWhile(row -> !row.has(sequences, isSequence)).toList();
        Row calling = first(above.reversed(), row -> row.has(sequences, SEQUENCE_HEADER));
        Predicate<String> isNoLabel = cell -> cell.isEmpty() || Oligo.isMostly("ACGT", cell);
        return calling.line() > 0 ? calling : first(above.reversed(), row -> !row.has(sequences, isNoLabel));
    }

    /**
     * Whether the row taken for the header has none of the usual header words, and so may be a data row whose sequence
     * is missing.
     */
    boolean isHeaderInDoubt() {
        return header.line() > 0 && !header.has(names, NAME_HEADER) && !header.has(sequences, SEQUENCE_HEADER);
    }

    /**
     * Chooses the column of names, or returns -1. It prefers a header such as "name" or "id", then a column of words,
     * and then one of serial numbers. Among equals it prefers a column without repeated values.
     */
    private static int names(List<Row> data, List<Integer> columns, Row header) {
        Predicate<Integer> repeats = column -> new HashSet<>(Row.column(data, column)).size() < data.size();
        BiPredicate<Integer, Predicate<String>> all =
                (column, test) -> Row.column(data, column).stream().allMatch(test);
        List<Integer> fit = new ArrayList<>();
        NAME_HEADERS.forEach(calls -> fit.addAll(where(columns, column -> calls.test(header.cell(column)))));
        List<Integer> plain = where(columns, column -> !REMARK_HEADER.test(header.cell(column)));
        List<Integer> words =
                where(plain, column -> !all.test(column, IS_NUMBER) && !all.test(column, Columns::isSequence));
        List<Integer> serials = where(plain, column -> all.test(column, IS_SERIAL) && !repeats.test(column));
        // A column of F, R, F, R gives directions and not names, even under the header "Primer".
        Predicate<Integer> isDirections =
                column -> all.test(column, cell -> Directions.roleInCell(cell) != Role.UNKNOWN);
        if (!words.stream().allMatch(isDirections)) {
            fit.removeIf(isDirections);
            words = where(words, isDirections.negate());
        }
        List<Integer> best = !fit.isEmpty() ? fit : !words.isEmpty() ? words : serials;
        return best.stream().min(Comparator.comparing(repeats::test)).orElse(-1);
    }

    private static <T> List<T> where(List<T> items, Predicate<T> test) {
        return items.stream().filter(test).toList();
    }

    private static Row first(List<Row> rows, Predicate<Row> test) {
        return rows.stream().filter(test).findFirst().orElse(Row.NONE);
    }
}
