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
 * The lines that a user adds to a header, as with bwa's {@code -H}. The header stays true of its records: an
 * {@code @SQ} line only adds fields to that contig's own, and {@code @HD} is left out.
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

    /** Each argument is lines if it starts with {@code @}, and else the name of a file whose lines with {@code @} are taken. */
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

    /** Adds the {@code @PG} lines of the reads' own headers. Those of the user keep their IDs. */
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

    /** The ID of the last program that the reads went through. */
    @Nullable
    String previousProgram() {
        return previousProgram;
    }

    public List<ReadGroup> groups() {
        return groups;
    }

    /** The fields of each {@code @SQ} line, by its name. */
    Map<String, Map<String, String>> contigs() {
        return contigs;
    }

    /** The {@code @PG} and {@code @CO} lines. */
    List<String> others() {
        return others;
    }

    /** {@code wanted}, or with the first number after it that no {@code @PG} line has. */
    String freeProgramId(String wanted) {
        String id = wanted;
        for (int number = 1; keys.contains("@PG" + id); number++) {
            id = wanted + "." + number;
        }
        return id;
    }
}
