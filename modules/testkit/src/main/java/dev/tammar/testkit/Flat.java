package dev.tammar.testkit;

import java.util.List;
import java.util.stream.Collectors;

/** Joins contigs into one string, in which every letter has the same position as in an index of those contigs. */
public final class Flat {
    public static final char SEPARATOR = '$';

    private Flat() {}

    /** Concatenates the non-empty contigs, each followed by {@link #SEPARATOR}. */
    public static String of(List<String> contigs) {
        return contigs.stream()
                .filter(contig -> !contig.isEmpty())
                .map(contig -> contig + SEPARATOR)
                .collect(Collectors.joining());
    }
}
