package dev.tammar.io.internal.queries;

/** A primer or a probe, in upper-case IUPAC letters from 5' to 3'. */
public record NamedOligo(String name, String letters, Role role) {
    /** The oligo's role in a PCR assay. */
    public enum Role {
        FORWARD,
        REVERSE,
        PROBE,

        /** Neither the oligo's name nor its table gives a role. It is treated as a primer with no partner. */
        UNKNOWN
    }

    NamedOligo as(Role other) {
        return new NamedOligo(name, letters, other);
    }
}
