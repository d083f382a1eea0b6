package dev.tammar.io.internal.queries;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of a table hold sequences, which holds their names, and which row is the header.
 *
 * <p>Idea: words such as "Standard" and "Backward" are IUPAC letters too. So a column is judged by its cells that are
 * mostly bases, and once it holds sequences, any cell of enough IUPAC letters in it is one.
 *
 * @param names one for all sequences, which is -1 if there is none; or else one for each
 * @param header an index into the rows, or -1
 */
record Columns(List<Integer> sequences, List<Integer> names, int header) {
    static final int LEAST_LETTERS = 8;

    /** No word of IUPAC letters is so long. */
    private static final int LONGER_THAN_WORDS = 14;

    private static final Pattern SEQUENCE_HEADER =
            Pattern.compile("(?i)seq|forward|reverse|fwd|rev|primer|probe|oligo|guide|spacer|[dr]na|^[fr]$");

    /** In order of preference. */
    private static final List<Pattern> NAME_HEADERS = Stream.of(
                    "^name$", "name", "(^|[^a-z])id$|identifier|label", "^(primer|probe|oligo|guide|assay|query)s?$")
            .map(words -> Pattern.compile(words, Pattern.CASE_INSENSITIVE))
            .toList();

    private static final Pattern OWN_NAME_HEADER = Pattern.compile("(?i)name|(^|[^a-z])id$");
    private static final Pattern REMARK_HEADER = Pattern.compile("(?i)note|comment|remark|purif|scale|length|size");
    private static final Pattern RUN_OF_BASES = Pattern.compile("(?i)[ACGTU]{" + LEAST_LETTERS + "}");
    private static final Pattern NOTHING = Pattern.compile("(?i)-*|n/?a|none");
    private static final Pattern NUMBER = Pattern.compile("[-+\\d.,%/: ]*");
    private static final Pattern SERIAL = Pattern.compile("\\d+");

    static boolean isSequence(String cell) {
        return Oligo.letters(cell).length() >= LEAST_LETTERS;
    }

    static boolean isSurelySequence(String cell) {
        String letters = Oligo.letters(cell);
        return letters.length() >= LONGER_THAN_WORDS || (letters.length() >= LEAST_LETTERS && isMostlyBases(letters));
    }

    /** Whether the cell may be meant as a sequence, though it has marks or letters that are not understood. */
    static boolean hasRunOfBases(String cell) {
        return RUN_OF_BASES.matcher(cell.replace(" ", "")).find();
    }

    private static boolean isMostlyBases(String text) {
        return 2
                        * text.chars()
                                .filter(letter -> "ACGTacgt".indexOf(letter) >= 0)
                                .count()
                > text.length();
    }

    static Columns of(List<Row> rows) {
        Predicate<String> test =
                rows.stream().flatMap(row -> row.cells().stream()).anyMatch(Columns::isSurelySequence)
                        ? Columns::isSurelySequence
                        : Columns::isSequence;
        List<Row> data =
                rows.stream().filter(row -> row.cells().stream().anyMatch(test)).toList();
        int width = data.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Integer> sequences = IntStream.range(0, width)
                .filter(column -> holdsSequences(data, column, test))
                .boxed()
                .toList();
        if (sequences.isEmpty()) {
            return new Columns(sequences, List.of(-1), -1);
        }
        int header = header(rows, sequences, test);
        List<Integer> others = IntStream.range(0, width)
                .filter(column -> !sequences.contains(column))
                .filter(column ->
                        data.stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .boxed()
                .toList();
        Row labels = header < 0 ? Row.NONE : rows.get(header);
        List<Integer> ownNames = others.stream()
                .filter(column -> OWN_NAME_HEADER.matcher(labels.cell(column)).find())
                .toList();
        boolean sideBySide =
                sequences.size() > 1 && ownNames.size() == sequences.size() && alternate(ownNames, sequences);
        return new Columns(sequences, sideBySide ? ownNames : List.of(names(data, others, labels)), header);
    }

    private static boolean alternate(List<Integer> names, List<Integer> sequences) {
        return IntStream.range(1, names.size())
                .allMatch(i ->
                        Math.max(names.get(i - 1), sequences.get(i - 1)) < Math.min(names.get(i), sequences.get(i)));
    }

    /** A column of notes may hold the odd sequence, and one of probes the odd dash. */
    private static boolean holdsSequences(List<Row> data, int column, Predicate<String> test) {
        long sequences =
                data.stream().filter(row -> test.test(row.cell(column))).count();
        long filled = data.stream()
                .filter(row -> !NOTHING.matcher(row.cell(column)).matches())
                .count();
        return sequences > 0 && 2 * sequences >= filled;
    }

    /** Above the first sequence: the last row that calls such a column one, or else the last that labels them all. */
    private static int header(List<Row> rows, List<Integer> sequences, Predicate<String> test) {
        int labelled = -1;
        int called = -1;
        for (int index = 0; index < rows.size(); index++) {
            List<String> cells = sequences.stream().map(rows.get(index)::cell).toList();
            if (cells.stream().anyMatch(test)) {
                break;
            }
            if (cells.stream().anyMatch(cell -> SEQUENCE_HEADER.matcher(cell).find())) {
                called = index;
            } else if (cells.stream().noneMatch(cell -> cell.isEmpty() || isMostlyBases(cell) || isSequence(cell))) {
                labelled = index;
            }
        }
        return called >= 0 ? called : labelled;
    }

    /** The column whose header says so; or else the first of words that differ, of words, or of serial numbers. */
    private static int names(List<Row> data, List<Integer> columns, Row header) {
        for (Pattern words : NAME_HEADERS) {
            for (int column : columns) {
                if (words.matcher(header.cell(column)).find()) {
                    return column;
                }
            }
        }
        return columns.stream()
                .filter(column -> !REMARK_HEADER.matcher(header.cell(column)).find())
                .filter(column ->
                        !allMatch(data, column, NUMBER) || (allMatch(data, column, SERIAL) && differ(data, column)))
                .min(Comparator.comparing((Integer column) -> allMatch(data, column, NUMBER))
                        .thenComparing(column -> !differ(data, column)))
                .orElse(-1);
    }

    private static boolean allMatch(List<Row> data, int column, Pattern form) {
        return data.stream().allMatch(row -> form.matcher(row.cell(column)).matches());
    }

    private static boolean differ(List<Row> data, int column) {
        return data.stream().map(row -> row.cell(column)).distinct().count() == data.size();
    }
}
