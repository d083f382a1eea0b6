package dev.tammar.core.internal.comparison;

import java.util.List;

/**
 * How alike two assemblies are, in dnadiff's terms. All but the first two are of the one-to-one alignments.
 *
 * @param identity from 0 to 1, and 0 if nothing aligns
 * @param indelBases those in gaps that are too short for a structural variant
 * @param repetitiveBases the query's bases that were left unaligned as they have too many copies
 */
public record Likeness(
        Covered reference,
        Covered query,
        Covered referenceOneToOne,
        Covered queryOneToOne,
        double identity,
        long snps,
        long indelBases,
        List<Breakpoint> breakpoints,
        List<StructuralVariant> variants,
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

    public long count(StructuralVariant.Kind kind) {
        return variants.stream().filter(variant -> variant.kind() == kind).count();
    }
}
