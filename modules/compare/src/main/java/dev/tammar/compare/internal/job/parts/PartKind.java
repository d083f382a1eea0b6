package dev.tammar.compare.internal.job.parts;

import java.util.Locale;

/** The files that the steps of {@code shared} and {@code core} hand on. Each is named for the step that writes it. */
public enum PartKind {
    /** The fingerprints of some genomes, and the ranges of the pivot that they all hold. */
    COMPARE,
    /** The fingerprints of all genomes but the pivot, and the common strings. */
    CHOOSE,
    /** The fingerprint of the common strings; and for some genomes, their letters and the occurrences of those strings. */
    LOCATE,
    /** For some genomes, their letters and their differences from the reference. */
    ALIGN;

    /** The format that is written. Those before it are read too. */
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
