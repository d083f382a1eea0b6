package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.queries.NamedOligo.Role;
import dev.tammar.io.internal.queries.TableQueries.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;

/** Makes primer pairs from a table that has either one pair per row or one primer per row. */
final class PrimerTable {
    private static final List<Role> USUAL_ORDER = List.of(Role.FORWARD, Role.REVERSE, Role.PROBE);

    private final Columns columns;
    private final Directions directions;
    private final Skips skips;
    private final Map<Long, List<Query>> byLine = new LinkedHashMap<>();

    private PrimerTable(TableQueries table, Skips skips) {
        this.skips = skips;
        columns = table.columns;
        directions = table.directions;
        table.queries.forEach(query -> byLine.computeIfAbsent(query.row().line(), _ -> new ArrayList<>())
                .add(query));
    }

    /** Returns the table's primer pairs, some of which may lack a primer. */
    static List<PrimerPair> pairs(TableQueries queries, Input input, Skips skips) {
        PrimerTable table = new PrimerTable(queries, skips);
        return table.columns.sequences().size() == 1 ? table.ofOneColumn() : table.ofSeveralColumns(input);
    }

    /**
     * Makes the pairs of a table with one column of sequences. A cell with several oligos is a pair, and single oligos
     * are paired by their names.
     */
    private List<PrimerPair> ofOneColumn() {
        List<PrimerPair> pairs = new ArrayList<>();
        List<Query> single = new ArrayList<>();
        for (List<Query> row : byLine.values()) {
            if (row.size() == 1) {
                single.addAll(row);
                continue;
            }
            String name = rowName(row.getFirst().row());
            List<NamedOligo> oligos = new ArrayList<>();
            List<Role> roles =
                    rolesInCell(row.getFirst().row().cell(row.getFirst().column()));
            for (Query query : row) {
                oligos.add(oligo(query, name, roles.get(oligos.size())));
            }
            pairs.add(new PrimerPair(name, oligos));
        }
        pairs.addAll(PrimerPairing.of(single.stream()
                .map(query -> new NamedOligo(
                        query.name().isEmpty() ? query.letters() : query.name(),
                        query.letters(),
                        directions.of(query.row())))
                .toList()));
        return pairs;
    }

    /**
     * Returns the role of each oligo in a cell, from its label. Unlabelled oligos take the unused roles in the order
     * forward, reverse, probe; any further ones are probes.
     */
    private static List<Role> rolesInCell(String cell) {
        List<Role> roles = new ArrayList<>();
        for (String oligo : Oligo.split(cell)) {
            Matcher label = Oligo.LABEL.matcher(oligo.strip());
            roles.add(label.find() ? PrimerName.roleOf(label.group(1)) : Role.UNKNOWN);
        }
        guessMissing(roles, true);
        Collections.replaceAll(roles, Role.UNKNOWN, Role.PROBE);
        return roles;
    }

    /** Assigns each unused role, in the order forward, reverse, probe, to the first oligo whose role is unknown. */
    private static void guessMissing(List<Role> roles, boolean mayGuessProbe) {
        for (Role role : USUAL_ORDER) {
            if ((role != Role.PROBE || mayGuessProbe) && !roles.contains(role) && roles.contains(Role.UNKNOWN)) {
                roles.set(roles.indexOf(Role.UNKNOWN), role);
            }
        }
    }

    /**
     * Makes the pairs of a table with several columns of sequences. If a row has several primers of each direction, its
     * first forward and first reverse primers are a pair, and so on.
     */
    private List<PrimerPair> ofSeveralColumns(Input input) {
        List<Role> roles = columnRoles(input);
        int perRow = Math.min(Collections.frequency(roles, Role.FORWARD), Collections.frequency(roles, Role.REVERSE));
        List<PrimerPair> pairs = new ArrayList<>();
        for (List<Query> row : byLine.values()) {
            Map<Integer, PrimerPair> own = new TreeMap<>();
            for (Query query : row) {
                int index = columns.sequences().indexOf(query.column());
                Role role = roles.get(index);
                if (role == Role.UNKNOWN) {
                    skips.skip(
                            "line " + query.row().line(),
                            query.letters(),
                            "its column's header does not name a primer or probe");
                    continue;
                }
                int number =
                        perRow > 1 ? Math.min(perRow, 1 + Collections.frequency(roles.subList(0, index), role)) : 0;
                PrimerPair pair =
                        own.computeIfAbsent(number, _ -> new PrimerPair(pairName(query, number), new ArrayList<>()));
                pair.oligos().add(oligo(query, pair.name(), role));
            }
            pairs.addAll(own.values());
        }
        return pairs;
    }

    /**
     * Returns the role of each sequence column, from its header. Columns whose headers name no role take the unused
     * ones, forward first.
     */
    private List<Role> columnRoles(Input input) {
        List<Role> roles = new ArrayList<>();
        columns.sequences()
                .forEach(column ->
                        roles.add(PrimerName.roleInHeader(columns.header().cell(column))));
        if (!roles.contains(Role.FORWARD) && columns.names().size() == 1 && namesTellDirections()) {
            throw input.error("its rows are named as primers, but have several sequences each;"
                    + " choose one column with --sequence-column");
        }
        guessMissing(roles, columns.header().line() == 0);
        return roles;
    }

    private boolean namesTellDirections() {
        List<NamedOligo> named = byLine.values().stream()
                .map(row -> new NamedOligo(rowName(row.getFirst().row()), "", Role.UNKNOWN))
                .toList();
        return PrimerPairing.of(named).stream().allMatch(PrimerPair::isComplete);
    }

    /**
     * Names a pair by its row. If each primer has its own name column, the stem of the first primer's name is used
     * instead.
     */
    private String pairName(Query first, int number) {
        if (columns.names().size() > 1 && !first.name().isEmpty()) {
            String stem = PrimerName.of(first.name()).stem();
            return stem.isEmpty() ? first.name() : stem;
        }
        return rowName(first.row()) + (number == 0 ? "" : "/" + number);
    }

    private String rowName(Row row) {
        String name = row.cell(columns.names().getFirst());
        return name.isEmpty() ? "line" + row.line() : name;
    }

    private static NamedOligo oligo(Query query, String pair, Role role) {
        String name = query.name().isEmpty() ? pair + "/" + role.name().toLowerCase(Locale.ROOT) : query.name();
        return new NamedOligo(name, query.letters(), role);
    }
}
