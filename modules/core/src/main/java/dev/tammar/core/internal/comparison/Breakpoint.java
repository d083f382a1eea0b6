package dev.tammar.core.internal.comparison;

/** Two alignments that are neighbours in a contig of the query, but not in the reference. */
public record Breakpoint(Kind kind, AlignedBlock before, AlignedBlock after) {
    public enum Kind {
        /** They are on different strands of one contig. */
        INVERSION,
        /** They are on one strand of one contig, and out of order. */
        RELOCATION,
        /** They are on different contigs. */
        TRANSLOCATION
    }
}
