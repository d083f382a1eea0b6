package dev.tammar.compare.internal.job.parts;

import java.util.Locale;

/**
 * The kinds of part file that the steps of {@code shared} and {@code core} pass on. Each is named after the
 * {@code --step} that writes it.
 */
public enum PartKind {
    /** Holds the hashes of some genomes, and the ranges of the first genome (the pivot) that all of them contain. */
    COMPARE,
    /** Holds the hashes of all genomes except the first (the pivot), and the strings common to all. */
    CHOOSE,
    /**
     * Holds the hash of the common strings, and then each of some genomes with the occurrences of those strings in it.
     */
    LOCATE,
    /** Holds the sequences of some genomes, and their differences from the reference. */
    ALIGN;

    /** Returns the format number that this version writes. It also reads all earlier formats. */
    public int format() {
        return this == ALIGN ? 2 : 1;
    }

    public String command() {
        return this == ALIGN ? "core" : "shared";
    }

    public String step() {
        return "--step " + name().toLowerCase(Locale.ROOT);
    }
}
