package dev.tammar.io.internal.queries;

/** A primer or a probe, in upper-case IUPAC letters from 5' to 3'. */
public record NamedOligo(String name, String letters, Role role) {
    /** What it is for. */
    public enum Role {
        FORWARD,
        REVERSE,
        PROBE,

        /** Nothing tells, so it is a primer with no partner. */
        UNKNOWN
    }

    NamedOligo as(Role other) {
        return new NamedOligo(name, letters, other);
    }
}
