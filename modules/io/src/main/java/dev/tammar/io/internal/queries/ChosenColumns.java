package dev.tammar.io.internal.queries;

import java.util.List;

/**
 * The table columns that the user chose with {@code --name-column} and {@code --sequence-column}, each by header or
 * number. An empty list means that they are detected.
 */
public record ChosenColumns(List<String> names, List<String> sequences) {
    public static final ChosenColumns NONE = new ChosenColumns(List.of(), List.of());
}
