package dev.tammar.io.internal.sam;

import dev.tammar.core.TammarException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parses SAM header lines as a user types them on the command line. */
final class HeaderText {
    static final Pattern FIELD = Pattern.compile("[A-Za-z][A-Za-z0-9]:\\P{Cntrl}+");

    private static final Pattern ESCAPE = Pattern.compile("\\\\[tnr\\\\]");

    private HeaderText() {}

    /**
     * Splits typed text into header lines. As in bwa, the two characters {@code \t} stand for a tab, and {@code \n} for
     * a line end.
     */
    static List<String> lines(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(escape -> Matcher.quoteReplacement(escape.group().translateEscapes()))
                .lines()
                .map(line -> line.strip().replaceAll("\t+", "\t"))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    static boolean isComment(String line) {
        return line.matches("@CO\t[\t\\P{Cntrl}]+");
    }

    /**
     * Returns a header line's fields by tag, in order. The tag {@code key} must be among them. {@code invalid} makes
     * the exception to throw from a description of the fault.
     */
    static Map<String, String> fields(String line, String key, Function<String, TammarException> invalid) {
        String[] parts = line.split("\t", -1);
        Map<String, String> fields = new LinkedHashMap<>();
        for (int i = 1; i < parts.length; i++) {
            if (!FIELD.matcher(parts[i]).matches()) {
                throw invalid.apply("has a field that is not TAG:value (field " + i + ")");
            }
            if (fields.put(parts[i].substring(0, 2), parts[i].substring(3)) != null) {
                throw invalid.apply("has " + parts[i].substring(0, 2) + " twice");
            }
        }
        if (parts[0].length() != 3 || !fields.containsKey(key)) {
            throw invalid.apply("has no " + key);
        }
        return Collections.unmodifiableMap(fields);
    }

    /** Formats the fields as {@code TAG:value}, each preceded by a tab. */
    static String spelled(Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(field -> "\t" + field.getKey() + ":" + field.getValue())
                .collect(Collectors.joining());
    }
}
