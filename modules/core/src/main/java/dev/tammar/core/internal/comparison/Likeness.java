package dev.tammar.core.internal.comparison;

import java.util.List;

/**
 * How alike two assemblies are, in dnadiff's terms. All but the coverage is of the one-to-one alignments.
 *
 * @param identity from 0 to 1, and 0 if nothing aligns
 * @param repetitiveBases the query's bases that were left unaligned as they have too many copies
 */
public record Likeness(
        Covered reference,
        Covered query,
        double identity,
        long snps,
        long indelBases,
        List<Breakpoint> breakpoints,
        long repetitiveBases) {
    /** A genome's letters, and how many of each contig's are in any alignment. */
    public record Covered(long letters, List<Long> byContig) {
        public long aligned() {
            return byContig.stream().mapToLong(Long::longValue).sum();
        }

        public double share() {
            return letters == 0 ? 0 : (double) aligned() / letters;
        }
    }

    public long count(Breakpoint.Kind kind) {
        return breakpoints.stream()
                .filter(breakpoint -> breakpoint.kind() == kind)
                .count();
    }
}
