package dev.tammar.io.internal.sam;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.LineReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The lines that the user adds to the SAM header with {@code -H}, as in bwa. They cannot contradict the records: an
 * {@code @SQ} line only adds fields to that contig's line, and an {@code @HD} line is ignored.
 */
public final class HeaderLines {
    public static final HeaderLines NONE = new HeaderLines();

    private final Map<String, Map<String, String>> contigs = new LinkedHashMap<>();
    private final List<ReadGroup> groups = new ArrayList<>();
    private final List<String> others = new ArrayList<>();
    private final Set<String> lines = new HashSet<>();
    private final Set<String> keys = new HashSet<>();

    private @Nullable String previousProgram;

    private HeaderLines() {}

    /**
     * Parses the values of {@code -H}. A value that starts with {@code @} is header text. Any other value names a file,
     * from which the lines that start with {@code @} are taken.
     */
    public static HeaderLines read(List<String> arguments) {
        HeaderLines header = new HeaderLines();
        for (String argument : arguments) {
            if (isFile(argument)) {
                header.addFile(Path.of(argument));
            } else {
                HeaderText.lines(argument)
                        .forEach(line -> header.add(
                                line,
                                cause -> new TammarException("the header line '" + line + "' " + cause
                                        + "; write it like '@CO\\tsome text'")));
            }
        }
        return header;
    }

    public static boolean isFile(String argument) {
        return !argument.startsWith("@");
    }

    private void addFile(Path file) {
        try (Input input = Input.open(file, 1)) {
            LineReader reader = new LineReader(input);
            boolean hasText = false;
            boolean hasHeader = false;
            while (reader.nextFilled()) {
                hasText = true;
                if (reader.buffer()[reader.start()] == '@') {
                    hasHeader = true;
                    HeaderText.lines(reader.text())
                            .forEach(line -> add(
                                    line,
                                    cause -> input.error("line " + reader.number() + ": it " + cause
                                            + "; give the lines of a SAM header")));
                }
            }
            if (hasText && !hasHeader) {
                throw input.error("no line starts with @; give the lines of a SAM header");
            }
        }
    }

    private void add(String line, Function<String, TammarException> invalid) {
        if (!lines.add(line) || line.startsWith("@HD\t")) {
            return;
        }
        if (HeaderText.isComment(line)) {
            others.add(line);
            return;
        }
        String kind = line.split("\t", 2)[0];
        if (!Set.of("@SQ", "@RG", "@PG").contains(kind)) {
            throw invalid.apply("does not start with @HD, @SQ, @RG, @PG or @CO and a tab");
        }
        String key = kind.equals("@SQ") ? "SN" : "ID";
        Map<String, String> fields = HeaderText.fields(line, key, invalid);
        String name = Objects.requireNonNull(fields.get(key));
        if (!keys.add(kind + name)) {
            throw invalid.apply("has the " + key + " of an earlier line");
        }
        switch (kind) {
            case "@SQ" -> contigs.put(name, fields);
            case "@RG" -> groups.add(ReadGroup.ofHeaderLine(line));
            default -> others.add(line);
        }
    }

    /**
     * Adds the {@code @PG} lines from the headers of BAM or CRAM input. If an ID clashes with one of the user's lines,
     * the user's keeps it.
     */
    public void addPrograms(List<String> ofReads) {
        Programs programs = new Programs();
        programs.addAll(others.stream().filter(line -> line.startsWith("@PG")).toList());
        programs.addAll(ofReads);
        for (String line : programs.lines()) {
            if (keys.add("@PG" + Programs.idOf(line))) {
                others.add(line);
                previousProgram = Programs.idOf(line);
            }
        }
    }

    /**
     * Returns the ID of the last {@code @PG} line from the input, for the {@code PP} field of tammar's own; null if
     * there is none.
     */
    @Nullable
    String previousProgram() {
        return previousProgram;
    }

    public List<ReadGroup> groups() {
        return groups;
    }

    /** Returns the fields of each {@code @SQ} line that the user gave, by contig name. */
    Map<String, Map<String, String>> contigs() {
        return contigs;
    }

    /** Returns a copy without the {@code @SQ} lines. */
    HeaderLines withoutContigs() {
        HeaderLines copy = new HeaderLines();
        copy.groups.addAll(groups);
        copy.others.addAll(others);
        copy.keys.addAll(keys);
        copy.previousProgram = previousProgram;
        return copy;
    }

    /** Returns the {@code @PG} and {@code @CO} lines. */
    List<String> others() {
        return others;
    }

    /**
     * Returns {@code wanted} if no {@code @PG} line has that ID, and otherwise the first unused of {@code wanted.1},
     * {@code wanted.2} and so on.
     */
    String freeProgramId(String wanted) {
        String id = wanted;
        for (int number = 1; keys.contains("@PG" + id); number++) {
            id = wanted + "." + number;
        }
        return id;
    }
}
