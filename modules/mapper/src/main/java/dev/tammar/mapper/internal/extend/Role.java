package dev.tammar.mapper.internal.extend;

/** What kind of sequence is being searched for, and on which contigs. */
public enum Role {
    /** A whole read, on the primary assembly. */
    READ,
    /** A whole read, on ALT contigs. */
    ALT,
    /** A part of a read that its primary record clips. */
    CLIPPED_PART,
    /** A clipped part that is short or mostly adapter, and so is worth only its rare seeds. */
    CLIPPED_TAIL
}
