package dev.tammar.compare.internal.coregenome;

import java.util.Optional;

/**
 * A genome's size, and how much of it is in one-to-one alignments with the reference.
 *
 * @param bases the letters that are A, C, G or T
 * @param paired the bases that stand opposite a base of the reference
 * @param columns the paired bases, and those in gaps on either side
 * @param fragmentBases the letters on contigs that are too short to give any SNP
 * @param reads what the reads say, if the genome is their consensus
 */
public record GenomeStats(
        String name,
        int contigs,
        long length,
        long bases,
        long paired,
        long matches,
        long columns,
        long fragmentBases,
        Optional<Reads> reads) {
    /**
     * The reads of a sample.
     *
     * @param mapped those of their {@code bases} that align to the reference
     * @param depth the median, where there is any
     * @param mixedSites the positions where they show two bases
     * @param isMixture whether those positions are spread as two strains would leave them
     */
    public record Reads(long bases, long mapped, long depth, long mixedSites, boolean isMixture) {}

    public GenomeStats named(String other) {
        return new GenomeStats(other, contigs, length, bases, paired, matches, columns, fragmentBases, reads);
    }

    /** The share of its bases that are paired, or of its reads' bases that are mapped. */
    public double aligned() {
        return reads.map(sample -> share(sample.mapped, sample.bases)).orElse(share(paired, bases));
    }

    /** The share of the reference's bases that are paired with its own. */
    public double covered(GenomeStats reference) {
        return share(paired, reference.bases);
    }

    public double identity() {
        return share(matches, columns);
    }

    /** The share of its letters that are on contigs too short to give any SNP. */
    public double fragments() {
        return share(fragmentBases, length);
    }

    private static double share(long part, long whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }
}
