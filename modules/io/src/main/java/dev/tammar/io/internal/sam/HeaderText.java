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

/** The syntax of header lines as a user types them. */
final class HeaderText {
    static final Pattern FIELD = Pattern.compile("[A-Za-z][A-Za-z0-9]:\\P{Cntrl}+");

    private static final Pattern ESCAPE = Pattern.compile("\\\\[tnr\\\\]");

    private HeaderText() {}

    /** As in bwa, {@code \t} parts fields, as a real tab does, and {@code \n} starts another line. */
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

    /** A line's fields by tag and in order, which must include {@code key}. {@code invalid} words the error for a cause. */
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

    /** Each field after a tab. */
    static String spelled(Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(field -> "\t" + field.getKey() + ":" + field.getValue())
                .collect(Collectors.joining());
    }
}
