package dev.tammar.io.internal.sam;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Merges the {@code @PG} lines of several headers, keeping their IDs unique and their {@code PP} links valid. */
public final class Programs {
    private final Map<String, String> linesById = new LinkedHashMap<>();

    /**
     * Adds the {@code @PG} lines of one header. An identical line is not repeated, and a different line with a used ID
     * gets a numeric suffix.
     */
    public void addAll(List<String> lines) {
        Map<String, String> newIds = new HashMap<>();
        lines.forEach(line -> newIds.put(idOf(line), idOf(line)));
        for (String line : lines) {
            String id = idOf(line);
            for (int number = 1;
                    linesById.containsKey(id) && !linesById.get(id).equals(renamed(line, id, newIds));
                    number++) {
                id = idOf(line) + "." + number;
            }
            linesById.put(id, renamed(line, id, newIds));
            newIds.put(idOf(line), id);
        }
    }

    /**
     * Returns the line with its ID replaced by {@code id}, and its {@code PP} translated through {@code newIds}. A
     * {@code PP} that names no line is dropped, as is any malformed field.
     */
    private static String renamed(String line, String id, Map<String, String> newIds) {
        StringBuilder text = new StringBuilder("@PG");
        for (String field : line.split("\t", -1)) {
            if (field.startsWith("ID:")) {
                text.append("\tID:").append(id);
            } else if (field.startsWith("PP:")) {
                String previous = newIds.get(field.substring("PP:".length()));
                text.append(previous == null ? "" : "\tPP:" + previous);
            } else if (field.matches("(?s)[A-Za-z][A-Za-z0-9]:.+")) {
                text.append('\t').append(field);
            }
        }
        return text.toString();
    }

    static String idOf(String line) {
        int start = line.indexOf("\tID:") + "\tID:".length();
        int end = line.indexOf('\t', start);
        return line.substring(start, end < 0 ? line.length() : end);
    }

    public List<String> lines() {
        return List.copyOf(linesById.values());
    }
}
