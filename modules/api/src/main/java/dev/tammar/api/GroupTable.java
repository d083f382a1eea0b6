package dev.tammar.api;

import dev.tammar.compare.internal.pangenome.GroupContrast;
import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.queries.NameTable;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the user's table that assigns genomes to groups, in any form that a text editor or a spreadsheet saves. */
final class GroupTable {
    private static final Pattern GENOME_TITLE = Pattern.compile(
            "(?i)#?\\s*((genome|sample|isolate|strain|assembly|accession|file)s?([ _.-]?(id|name))?|name|id|)");
    private static final Pattern GROUP_TITLE = Pattern.compile("(?i)groups?");
    private static final Set<String> NO_GROUP = Set.of("", "NA", "N/A", "#N/A");

    private final Input input;
    private final List<String> names;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<Integer, String> groupOf = new LinkedHashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private int genomeColumn = 0;
    private int groupColumn = 1;

    private GroupTable(Input input, List<String> names) {
        this.input = input;
        this.names = names;
        IntStream.range(0, names.size()).forEach(genome -> numbers.put(composed(names.get(genome)), genome));
    }

    /** Normalises a name, because Unicode can store an accented letter as one character or as two. */
    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /**
     * Returns the groups in the order of the table. Each group is to be compared with the genomes of all other groups.
     * If the table has only one group, it is compared with the genomes that are in no group.
     */
    static List<GroupContrast.Group> read(Path file, List<String> names, Progress progress) {
        try (Input input = Input.open(file, 1)) {
            FileKind kind = FileKind.of(input);
            if (kind != FileKind.OTHER && kind != FileKind.BLANK) {
                throw kind.refuse(input, "a table of genomes and their groups");
            }
            GroupTable table = new GroupTable(input, names);
            table.addAll(NameTable.read(
                    input,
                    cell -> table.numberOf(cell) >= 0
                            || GROUP_TITLE.matcher(cell).matches()));
            return table.groups(progress);
        }
    }

    /**
     * Returns the number of the genome that a cell names, or -1 if it names none. The cell may also hold the genome's
     * file name, or its name after the apostrophe that tammar adds so that spreadsheets do not take it for a formula.
     */
    private int numberOf(String cell) {
        String file = cell.substring(cell.lastIndexOf('/') + 1);
        return Stream.of(cell, cell.replaceFirst("^'", ""), GenomeFiles.withoutSuffixes(file))
                .map(GroupTable::composed)
                .filter(numbers::containsKey)
                .findFirst()
                .map(numbers::get)
                .orElse(-1);
    }

    private void addAll(List<NameTable.Line> all) {
        // Skip a caption, or Excel's "sep=" line, that stands above a header with a "group" column.
        int first = IntStream.range(0, all.size())
                .takeWhile(row -> all.get(row).cells().stream().allMatch(cell -> numberOf(cell) < 0))
                .filter(row -> column(all.get(row), GROUP_TITLE) >= 0)
                .findFirst()
                .orElse(0);
        List<NameTable.Line> lines = all.stream()
                .skip(first)
                .filter(line -> !line.cell(0).matches("#.*|sep=.?")
                        || numberOf(line.cell(0)) >= 0
                        || column(line, GROUP_TITLE) >= 0)
                .toList();
        boolean hasHeader = !lines.isEmpty() && isHeader(lines.getFirst());
        int titled = hasHeader ? column(lines.getFirst(), GROUP_TITLE) : -1;
        if (titled >= 0) {
            groupColumn = titled;
            int named = column(lines.getFirst(), GENOME_TITLE);
            genomeColumn = named >= 0 ? named : titled == 0 ? 1 : 0;
        }
        for (NameTable.Line line : lines.subList(hasHeader ? 1 : 0, lines.size())) {
            if (titled < 0 && line.cells().stream().skip(2).anyMatch(cell -> !cell.isEmpty())) {
                throw error(
                        line,
                        "it has more than two columns; keep only genome and group, or add a header that names those two");
            }
            add(line, !hasHeader && line.equals(lines.getFirst()));
        }
    }

    /**
     * Returns whether a line is the header. Only known column titles make it one, so that a misspelt genome name on the
     * first line is reported and not skipped.
     */
    private boolean isHeader(NameTable.Line line) {
        return numberOf(line.cell(0)) < 0
                && (GENOME_TITLE.matcher(line.cell(0)).matches() || column(line, GROUP_TITLE) >= 0);
    }

    private static int column(NameTable.Line header, Pattern title) {
        return header.cells().stream()
                .map(title.asMatchPredicate()::test)
                .toList()
                .indexOf(true);
    }

    private void add(NameTable.Line line, boolean mayBeHeader) {
        String name = line.cell(genomeColumn);
        int genome = numberOf(name);
        if (genome < 0) {
            throw error(
                    line,
                    "no genome is named " + name + "; use names such as " + names.getFirst() + ", or remove the line"
                            + (mayBeHeader ? " if it is a header" : ""));
        }
        String group = composed(line.cell(groupColumn));
        String spelled = spellings.computeIfAbsent(group.toLowerCase(Locale.ROOT), _ -> group);
        if (!spelled.equals(group)) {
            throw error(
                    line,
                    "the groups " + spelled + " and " + group
                            + " differ only in case; spell them alike, or rename one");
        }
        if (!NO_GROUP.contains(group)
                && !groupOf.computeIfAbsent(genome, _ -> group).equals(group)) {
            throw error(
                    line,
                    name + " is in the groups " + groupOf.get(genome) + " and " + group
                            + "; give each genome one group");
        }
    }

    private List<GroupContrast.Group> groups(Progress progress) {
        Set<String> groups = new LinkedHashSet<>(groupOf.values());
        if (groups.isEmpty()) {
            throw input.error(
                    "it assigns no genome to a group; write on each line a genome's name, a tab and its group");
        }
        List<Integer> ungrouped = genomes(genome -> !groupOf.containsKey(genome));
        if (groups.size() == 1 && ungrouped.isEmpty()) {
            throw input.error(
                    "all genomes are in one group, so there is nothing to compare it with; give two groups or more");
        }
        if (groups.size() > 1 && !ungrouped.isEmpty()) {
            progress.warn(input.name() + ": it gives no group to " + ungrouped.size() + " of the genomes, such as "
                    + names.get(ungrouped.getFirst()) + "; they are left out of groups.tsv");
        }
        return groups.stream()
                .map(group -> new GroupContrast.Group(
                        group,
                        genomes(genome -> group.equals(groupOf.get(genome))),
                        groups.size() == 1
                                ? ungrouped
                                : genomes(genome -> !group.equals(groupOf.getOrDefault(genome, group)))))
                .toList();
    }

    private List<Integer> genomes(IntPredicate test) {
        return IntStream.range(0, names.size()).filter(test).boxed().toList();
    }

    private TammarException error(NameTable.Line line, String causeAndCure) {
        return input.error("line " + line.number() + ": " + causeAndCure);
    }
}
