package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;

/** The sequence cells of a table, row by row. The whole table is read first, as its columns are told by their cells. */
final class TableQueries implements QueryReader {
    private static final int MOST_BYTES = 1 << 26;

    /** A cell costs a hundred bytes or so of memory, however short it is. */
    private static final int MOST_CELLS = 1 << 22;

    private static final int SHOWN_LETTERS = 40;

    private record Named(String name, String letters) {}

    private final Queue<Named> queries = new ArrayDeque<>();
    private final Columns columns;
    private final Row header;
    private final Skips skips;

    TableQueries(Input input, FileKind kind, Progress progress) {
        List<Row> rows = Row.parse(readAll(input));
        columns = Columns.of(rows);
        if (columns.sequences().isEmpty()) {
            throw refuse(input, kind);
        }
        header = columns.header() < 0 ? Row.NONE : rows.get(columns.header());
        if (columns.header() > 0) {
            progress.note(input.name() + ": line " + header.line() + " is the header; what is above it is skipped");
        }
        skips = new Skips(input.name(), progress);
        rows.subList(columns.header() + 1, rows.size()).forEach(this::add);
        skips.finish();
        repeatedName()
                .ifPresent(name -> progress.warn(input.name() + ": several queries are named " + shown(name)
                        + ", so their rows cannot be told apart; add a column headed Name"));
    }

    private Optional<String> repeatedName() {
        Set<String> seen = new HashSet<>();
        return queries.stream()
                .map(Named::name)
                .filter(name -> !name.isEmpty() && !seen.add(name))
                .findFirst();
    }

    static TammarException refuse(Input input, FileKind kind) {
        return kind == FileKind.OTHER
                ? input.error("it holds no query; give FASTA, FASTQ, one sequence a line, or a table with cells of "
                        + Columns.LEAST_LETTERS + " or more IUPAC letters")
                : kind.refuse(input, "queries as FASTA, FASTQ, lines or a table");
    }

    private static String readAll(Input input) {
        ByteList text = new ByteList();
        long cells = 0;
        for (int count = 1; count > 0; text.setSize(text.size() + count)) {
            if (text.size() > MOST_BYTES || cells > MOST_CELLS) {
                throw input.error("a table may have at most " + Limits.format(MOST_BYTES) + " bytes and "
                        + Limits.format(MOST_CELLS) + " cells; give so many queries as FASTA");
            }
            byte[] bytes = text.reserve(1 << 16);
            count = input.readText(bytes, text.size(), bytes.length);
            cells += Row.mostCells(bytes, text.size(), text.size() + count);
        }
        return Oligo.decode(text.array(), 0, text.size());
    }

    private void add(Row row) {
        if (row.cells().stream().noneMatch(Columns::isSequence)) {
            skips.add("line " + row.line() + " is skipped, as it has no cell of " + Columns.LEAST_LETTERS
                    + " or more IUPAC letters: " + shown(String.join(" ", row.cells())));
            return;
        }
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cell(column);
            if (!columns.sequences().contains(column)) {
                if (!columns.names().contains(column) && Columns.isSurelySequence(cell)) {
                    skip(row, cell, "its column does not hold sequences");
                } else if (!columns.names().contains(column) && Columns.hasRunOfBases(cell)) {
                    skip(row, cell, "it holds more than IUPAC letters");
                }
            } else if (Columns.isSequence(cell)) {
                queries.add(new Named(name(row, column), Oligo.letters(cell)));
            } else if (!cell.isEmpty()) {
                skip(row, cell, "it is not " + Columns.LEAST_LETTERS + " or more IUPAC letters");
            }
        }
        if (columns.sequences().stream().allMatch(column -> row.cell(column).isEmpty())) {
            skip(row, String.join(" ", row.cells()), "its sequence is missing");
        }
    }

    private String name(Row row, int column) {
        int index = columns.sequences().indexOf(column);
        if (columns.names().size() == columns.sequences().size()) {
            return row.cell(columns.names().get(index));
        }
        String name = row.cell(columns.names().getFirst());
        String label = header.cell(column);
        return name.isEmpty() ? name : name + "/" + (label.isEmpty() ? String.valueOf(index + 1) : label);
    }

    private void skip(Row row, String text, String reason) {
        skips.add("line " + row.line() + ": " + shown(text) + " is skipped, as " + reason);
    }

    private static String shown(String text) {
        String line = text.replaceAll("\\p{Cc}", " ").strip();
        return "'" + (line.length() > SHOWN_LETTERS ? line.substring(0, SHOWN_LETTERS) + "..." : line) + "'";
    }

    @Override
    public boolean next(Query query) {
        Named next = queries.poll();
        if (next != null) {
            query.set(next.name, next.letters);
        }
        return next != null;
    }
}
