package dev.tammar.compare.internal.job.parts;

import java.util.Locale;

/**
 * The kinds of part file that the steps of {@code shared}, {@code core} and {@code pangenome} pass on. Each is named
 * after the {@code --step} that writes it.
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
    ALIGN,
    /** Holds a pangenome's options, the names and hashes of its genomes, and its reference. */
    BUILD,
    /** Holds the alignments of some genomes to a pangenome's reference. */
    MATCH;

    /** Returns the format number that this version writes. It also reads all earlier formats. */
    public int format() {
        return this == ALIGN ? 2 : 1;
    }

    public String command() {
        return switch (this) {
            case COMPARE, CHOOSE, LOCATE -> "shared";
            case ALIGN -> "core";
            case BUILD, MATCH -> "pangenome";
        };
    }

    /** The cause and the cure for a part whose fingerprint is that of another run. */
    String ofAnotherRun() {
        return switch (this) {
            case COMPARE, CHOOSE, LOCATE -> "it was made with another pivot; give every step the same first genome";
            case ALIGN -> "it was made with another reference; give every step the same first genome";
            case BUILD, MATCH -> "it was made with another part of --step build; give every step the same one";
        };
    }

    public String step() {
        return "--step " + name().toLowerCase(Locale.ROOT);
    }
}
