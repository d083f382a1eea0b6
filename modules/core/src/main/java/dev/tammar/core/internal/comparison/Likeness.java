package dev.tammar.core.internal.comparison;

import java.util.List;

/**
 * Summary statistics of the alignment of two assemblies, as in dnadiff's report. {@code reference} and {@code query}
 * count all alignments, and the other figures count only the one-to-one alignments.
 *
 * @param identity from 0 to 1, and 0 if nothing aligns
 * @param indelBases the bases in gaps that are too short to be structural variants
 * @param repetitiveBases the query bases that were left unaligned because they have too many copies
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
    /** The length of a genome, and the number of aligned bases in each of its contigs. */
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
