package dev.tammar.io.internal.sam;

import dev.tammar.core.TammarException;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The {@code @RG} line of a header.
 *
 * @param fields the other fields, by tag and in order
 * @param linesAfter header lines that the user gave with it
 */
public record ReadGroup(String id, Map<String, String> fields, List<String> linesAfter) {
    private static final Pattern FIELD = Pattern.compile("[A-Za-z][A-Za-z0-9]:\\P{Cntrl}+");
    private static final Pattern ESCAPE = Pattern.compile("\\\\[tnr\\\\]");

    /** Parses bwa's {@code -R}, in which {@code \t} or a real tab parts fields, and {@code \n} starts another line. */
    public static ReadGroup parse(String text) {
        List<String> lines = ESCAPE.matcher(text)
                .replaceAll(escape -> Matcher.quoteReplacement(escape.group().translateEscapes()))
                .lines()
                .map(line -> line.strip().replaceAll("\t+", "\t"))
                .filter(line -> !line.isEmpty())
                .toList();
        if (lines.isEmpty() || !lines.getFirst().matches("(?s)@RG(\t.*)?")) {
            throw invalid("does not start with @RG and a tab");
        }
        Set<String> ids = new HashSet<>(Set.of("@PG" + SamHeader.PROGRAM));
        for (String line : lines) {
            if (line.startsWith("@RG") || line.startsWith("@PG\t")) {
                if (!ids.add(line.substring(0, 3) + checkedId(line))) {
                    throw invalid("has a line whose ID is taken");
                }
            } else if (!line.matches("@CO\t[\t\\P{Cntrl}]+")) {
                throw invalid("goes on after \\n with what is no @RG, @PG or @CO line");
            }
        }
        ReadGroup first = ofHeaderLine(lines.getFirst());
        return new ReadGroup(first.id, first.fields, lines.subList(1, lines.size()));
    }

    private static String checkedId(String line) {
        String[] parts = line.split("\t", -1);
        Set<String> tags = new HashSet<>();
        for (int i = 1; i < parts.length; i++) {
            if (!FIELD.matcher(parts[i]).matches()) {
                throw invalid("has a field that is not TAG:value (field " + i + ")");
            }
            if (!tags.add(parts[i].substring(0, 2))) {
                throw invalid("has " + parts[i].substring(0, 2) + " twice");
            }
        }
        if (parts[0].length() != 3 || !tags.contains("ID")) {
            throw invalid("has no ID");
        }
        return ofHeaderLine(line).id;
    }

    /** Takes the fields that SAM allows from the line of a file's header. The id is empty if it has none. */
    public static ReadGroup ofHeaderLine(String line) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String part : line.split("\t", -1)) {
            if (FIELD.matcher(part).matches()) {
                fields.putIfAbsent(part.substring(0, 2), part.substring(3));
            }
        }
        String id = Objects.requireNonNullElse(fields.remove("ID"), "");
        return new ReadGroup(id, Collections.unmodifiableMap(fields), List.of());
    }

    private static TammarException invalid(String cause) {
        return new TammarException("the read group " + cause + "; write it like '@RG\\tID:run1\\tSM:sample1'");
    }

    /** The lines of a header that declare some groups, each with its line end. */
    static String headerLines(List<ReadGroup> groups) {
        return groups.stream()
                .flatMap(group -> Stream.concat(Stream.of(group.line()), group.linesAfter.stream()))
                .distinct()
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    private String line() {
        StringBuilder line = new StringBuilder("@RG\tID:").append(id);
        fields.forEach((tag, value) -> line.append('\t').append(tag).append(':').append(value));
        return line.toString();
    }
}
