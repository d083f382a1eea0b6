package dev.tammar.testkit;

import java.util.List;
import java.util.stream.Collectors;

/** Contigs as one string, at the positions that an index gives them. */
public final class Flat {
    public static final char SEPARATOR = '$';

    private Flat() {}

    /** Each contig that has letters, followed by {@link #SEPARATOR}. */
    public static String of(List<String> contigs) {
        return contigs.stream()
                .filter(contig -> !contig.isEmpty())
                .map(contig -> contig + SEPARATOR)
                .collect(Collectors.joining());
    }
}
