package dev.tammar.io.internal.queries;

import java.util.List;

/** The columns of a table that the user named, each by its header or its number. Without any they are guessed. */
public record ChosenColumns(List<String> names, List<String> sequences) {
    public static final ChosenColumns NONE = new ChosenColumns(List.of(), List.of());
}
