package dev.tammar.io.internal.sam;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The {@code @PG} lines of several headers as those of one, in which IDs differ and each {@code PP} names a line. */
public final class Programs {
    private final Map<String, String> linesById = new LinkedHashMap<>();

    /** Adds the lines of one header. A line that is here already is not repeated, and another with its ID gets a number. */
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

    /** Leaves out a {@code PP} that names no line, and any field that is not one. */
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
