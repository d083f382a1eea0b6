package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/**
 * Finds whether each oligo is a forward primer, a reverse primer or a probe, in a table with one oligo per row. That
 * comes from a column of directions, or from a label such as {@code Fwd:} in the oligo's cell.
 */
final class Directions {
    private final Columns columns;

    /**
     * The index of the column of directions, or -1. It is the first column that has both "forward" and "reverse", and
     * no cell that is not a role.
     */
    private final int column;

    /** Looks for a column of directions in {@code rows}, which are the rows below the header. */
    Directions(List<Row> rows, Columns columns) {
        this.columns = columns;
        List<Row> single = rows.stream().filter(this::hasOneOligo).toList();
        column = IntStream.range(
                        0, single.isEmpty() ? 0 : single.getFirst().cells().size())
                .filter(index -> {
                    List<Role> roles = Row.column(single, index).stream()
                            .map(Directions::roleInCell)
                            .toList();
                    return roles.contains(Role.FORWARD)
                            && roles.contains(Role.REVERSE)
                            && !roles.contains(Role.UNKNOWN);
                })
                .findFirst()
                .orElse(-1);
    }

    static Role roleInCell(String cell) {
        return PrimerName.roleOf(cell.replaceFirst("(?i)[ _-]primer$", ""));
    }

    private boolean hasOneOligo(Row row) {
        return columns.sequences().size() == 1
                && Oligo.of(row.cell(columns.sequences().getFirst())).isOne();
    }

    Role of(Row row) {
        if (column >= 0) {
            return roleInCell(row.cell(column));
        }
        Matcher label = Oligo.LABEL.matcher(row.cell(columns.sequences().getFirst()));
        return label.find() ? PrimerName.roleOf(label.group(1)) : roleInHeader();
    }

    /**
     * Returns the direction that the header of the sequence column names, as in "Forward primer". It is unknown unless
     * the header names exactly one.
     */
    private Role roleInHeader() {
        List<Role> roles = PrimerName.rolesInHeader(
                columns.header().cell(columns.sequences().getFirst()));
        return roles.size() == 1 && roles.getFirst() != Role.PROBE ? roles.getFirst() : Role.UNKNOWN;
    }

    /**
     * Returns the rows with the names of merged cells filled in, as a spreadsheet saves such a name in its first row
     * only. A row with no name takes the name above it if it adds a direction that the name lacks, or if exactly every
     * second row is named.
     */
    List<Row> withMergedNames(List<Row> rows) {
        int names = columns.names().getFirst();
        if (columns.sequences().size() != 1 || names < 0) {
            return rows;
        }
        boolean alternates = rows.size() >= 4
                && rows.size() % 2 == 0
                && IntStream.range(0, rows.size())
                        .allMatch(at -> rows.get(at).cell(names).isEmpty() == (at % 2 == 1));
        List<Row> filled = new ArrayList<>();
        Set<Role> ofName = EnumSet.noneOf(Role.class);
        String name = "";
        for (Row row : rows) {
            Role role = of(row);
            if (row.cell(names).isEmpty() && (alternates || (role != Role.UNKNOWN && ofName.add(role)))) {
                filled.add(row.with(names, name));
            } else {
                filled.add(row);
                name = row.cell(names);
                ofName = EnumSet.of(role);
            }
        }
        return filled;
    }
}
