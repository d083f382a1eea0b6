package dev.tammar.mapper.internal.extend;

/** What a {@link ReadSearch} looks for. */
public enum Role {
    /** A read's loci on the primary assembly. */
    READ,

    /** The same for what a record clips. */
    CLIPPED_PART,

    /** A read's loci on ALT contigs. */
    ALT
}
