package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads queries from the sequence cells of a table, row by row. The whole table is loaded first, as its columns are
 * recognised by their contents.
 */
final class TableQueries implements QueryReader {
    private static final int MOST_BYTES = 1 << 26;

    /** The most cells that a table may have. Each takes about 100 bytes of memory, however short it is. */
    private static final int MOST_CELLS = 1 << 22;

    private static final Pattern BACKWARDS = Pattern.compile(
            "(?i)(?<!\\d)3(" + Oligo.PRIME + "\\W{0,5}(to)?|[ _]?(to|[-\u2013>\u2192]{1,3}))[ _-]?5(?!\\d)");

    /**
     * Matches the header of a Cas-OFFinder input: the genome's folder, and a pattern with optional bulge sizes. Each
     * later line has a guide (with Ns for the PAM), its number of mismatches, and perhaps an id.
     */
    private static final Pattern CAS_OFFINDER = Pattern.compile(
            "(?i)\\s*+(.++\n\\s*+)??(?=[A-Z]*N{8})([A-Z]++)(\\h+\\d+){0,2}\\h*\n\\s*+(?=[A-Z]++\\h+(\\d+)\\b)");

    /** A query's name and sequence, with the row and column of the cell that it came from. */
    record Query(Row row, int column, String name, String letters) {}

    final Queue<Query> queries = new ArrayDeque<>();
    private final Set<String> names = new HashSet<>();
    final Columns columns;
    final Directions directions;
    private final Skips skips;
    private final boolean isGuessed;
    private final String file;
    private final Progress progress;
    private final boolean statesPam;
    private String repeatedName = "";

    TableQueries(Input input, ChosenColumns chosen, Skips skips, Progress progress) {
        this.skips = skips;
        this.progress = progress;
        file = input.name();
        isGuessed = chosen.sequences().isEmpty();
        String text = readAll(input);
        Matcher head = CAS_OFFINDER.matcher(text);
        boolean isOffinder = isGuessed && head.lookingAt();
        statesPam = isOffinder && !head.group(2).matches("(?i)N+");
        if (isOffinder) {
            progress.warn(
                    input.name() + ": only the guides of this Cas-OFFinder input are used, without their Ns; add -k "
                            + head.group(4) + ", and the PAM of " + Skips.shown(head.group(2)) + " as --pam");
            text = head.group().replaceAll("[^\n]", "")
                    + text.substring(head.end())
                            .replaceAll("(?im)^\\h*+N*+([A-Z]*[A-MO-Z])N*+\\h+(\\d+)\\h*", "$1\t$2\t");
        }
        Predicate<String> isSequence = isGuessed ? Columns::isSequence : Columns::maybeSequence;
        Predicate<String> isWhole = line -> isGuessed || Oligo.of(line).doubt().isEmpty();
        List<Row> rows = Row.parse(text, isSequence, isWhole.and(LineQueries::isOligo));
        columns = isOffinder
                ? new Columns(List.of(0), List.of(2), Row.NONE)
                : Columns.of(rows, chosen, isSequence, input);
        Row header = columns.header();
        if (!columns.sequences().isEmpty()) {
            progress.note(input.name() + ": sequences are from " + titles(columns.sequences()) + " and names from "
                    + titles(columns.names()) + (header.line() > 0 ? ", below the header on line " + header.line() : "")
                    + (isGuessed ? "; --sequence-column and --name-column choose others" : ""));
        }
        if (isGuessed && columns.isHeaderInDoubt()) {
            skips.skip("line " + header.line(), String.join(" ", header.cells()), "it is taken for the header");
        }
        List<Row> body = rows.stream().filter(row -> row.line() > header.line()).toList();
        directions = new Directions(body, columns);
        directions.withMergedNames(body).forEach(this::add);
    }

    static String readAll(Input input) {
        StringBuilder text = new StringBuilder();
        for (LineReader lines = new LineReader(input); text.length() <= MOST_BYTES && lines.next(); ) {
            text.append(lines.text()).append('\n');
        }
        if (text.length() > MOST_BYTES
                || Pattern.compile("[\t,;|\n]| +").matcher(text).results().count() > MOST_CELLS) {
            throw input.error("a table may have at most " + Limits.format(MOST_BYTES) + " bytes and "
                    + Limits.format(MOST_CELLS) + " cells; give larger sets of queries as FASTA");
        }
        input.requireWholeText();
        return text.toString();
    }

    private String titles(List<Integer> indexes) {
        StringJoiner titles = new StringJoiner(", ");
        for (int column : indexes) {
            String header = columns.header().cell(column);
            String title = "column " + (column + 1) + (header.isEmpty() ? "" : " " + Skips.shown(header));
            titles.add(column < 0 ? "no column" : title);
        }
        return titles.toString();
    }

    private void add(Row row) {
        String place = "line " + row.line();
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cell(column);
            if (columns.sequences().contains(column) && !cell.isEmpty()) {
                Matcher backwards = BACKWARDS.matcher(columns.header().cell(column));
                add(place, row, column, Oligo.split(cell), backwards.find());
            } else if (isGuessed && !columns.names().contains(column) && Columns.isSequence(cell)) {
                String reason = "its column was not recognised as one of sequences; choose it with --sequence-column";
                skips.skip(place, cell, Oligo.of(cell).isOne() ? reason : Oligo.NOT_UNDERSTOOD);
            }
        }
        if (!columns.sequences().isEmpty() && !row.has(columns.sequences(), cell -> !cell.isEmpty())) {
            skips.skip(place, String.join(" ", row.cells()), "its sequence is missing");
        }
    }

    private void add(String place, Row row, int column, List<String> texts, boolean backwards) {
        String name = name(row, column);
        for (int i = 0; i < texts.size(); i++) {
            String text = texts.get(i);
            String own = texts.size() == 1 || name.isEmpty() ? name : name + "/" + (i + 1);
            Oligo oligo = isGuessed || backwards ? Oligo.found(text, backwards) : Oligo.of(text);
            if (!oligo.isOne() || (isGuessed && oligo.letters().length() < Columns.LEAST_LETTERS)) {
                skips.skip(
                        place,
                        text,
                        oligo.isOne()
                                ? "such a short sequence is used only with --sequence-column"
                                : Oligo.NOT_UNDERSTOOD);
            } else {
                queries.add(new Query(row, column, own, skips.take(place, text, oligo)));
                repeatedName = repeatedName.isEmpty() && !names.add(own) ? own : repeatedName;
            }
        }
    }

    private String name(Row row, int column) {
        int index = columns.sequences().indexOf(column);
        if (columns.names().size() == columns.sequences().size()) {
            return row.cell(columns.names().get(index));
        }
        String name = row.cell(columns.names().getFirst());
        String label = columns.header().cell(column);
        return name.isEmpty() ? name : name + "/" + (label.isEmpty() ? String.valueOf(index + 1) : label);
    }

    @Override
    public boolean statesPam() {
        return statesPam;
    }

    @Override
    public boolean fill(ReadBatch batch) {
        if (!repeatedName.isEmpty()) {
            progress.warn(file + ": several queries are named " + Skips.shown(repeatedName)
                    + ", so their rows cannot be told apart; choose another column with --name-column");
            repeatedName = "";
        }
        Optional.ofNullable(queries.poll()).ifPresent(next -> QueryReader.add(next.name, next.letters, batch));
        return batch.size() > 0;
    }
}
