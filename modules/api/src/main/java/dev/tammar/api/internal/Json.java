package dev.tammar.api.internal;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes indented JSON from maps, lists, strings, numbers and booleans. Maps keep their order. */
public final class Json {
    private final StringBuilder text = new StringBuilder();

    private Json() {}

    /** Returns {@code value} as JSON text, followed by a line end. NaN and infinite numbers are written as null. */
    public static String of(Object value) {
        Json json = new Json();
        json.add(value, "\n");
        return json.text.append('\n').toString();
    }

    private void add(Object value, String newLine) {
        switch (value) {
            case Map<?, ?> map -> addAll('{', map.entrySet(), '}', newLine);
            case List<?> list -> addAll('[', list, ']', newLine);
            case Map.Entry<?, ?> entry -> {
                addString(String.valueOf(entry.getKey()));
                text.append(": ");
                add(Objects.requireNonNull(entry.getValue()), newLine);
            }
            case Double number when !Double.isFinite(number) -> text.append("null");
            case Number _, Boolean _ -> text.append(value);
            default -> addString(value.toString());
        }
    }

    private void addAll(char open, Iterable<?> items, char close, String newLine) {
        text.append(open);
        String separator = "";
        for (Object item : items) {
            text.append(separator).append(newLine).append("  ");
            add(Objects.requireNonNull(item), newLine + "  ");
            separator = ",";
        }
        text.append(separator.isEmpty() ? "" : newLine).append(close);
    }

    /**
     * Appends a quoted, escaped string. Angle brackets are escaped too, so that the JSON is safe to embed in an HTML
     * page.
     */
    private void addString(String value) {
        text.append('"');
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c < ' ' || c == '<' || c == '>') {
                text.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                text.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        text.append('"');
    }
}
