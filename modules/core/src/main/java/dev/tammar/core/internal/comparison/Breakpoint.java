package dev.tammar.core.internal.comparison;

/** A rearrangement: two alignments that are adjacent on a query contig but not in the reference. */
public record Breakpoint(Kind kind, AlignedBlock before, AlignedBlock after) {
    public enum Kind {
        /** The two alignments are on opposite strands of the same reference contig. */
        INVERSION,
        /** The two alignments are on the same strand of the same reference contig, but out of order. */
        RELOCATION,
        /** The two alignments are on different reference contigs. */
        TRANSLOCATION
    }
}
