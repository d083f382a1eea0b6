package dev.tammar.compare.internal.coregenome;

import java.util.Optional;

/**
 * A genome's size, and how much of it is in one-to-one alignments with the reference.
 *
 * @param bases the number of letters that are A, C, G or T
 * @param paired the number of bases that are aligned to a reference base
 * @param columns the paired bases, plus the inserted and deleted bases
 * @param fragmentBases the total length of the contigs that are too short to call SNPs on
 * @param reads the read statistics, if the genome is a consensus of reads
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
     * Mapping statistics of a sample that was given as reads.
     *
     * @param mapped the number of the reads' {@code bases} that align to the reference
     * @param depth the median depth over the covered positions
     * @param mixedSites the number of positions at which the reads show two alleles
     * @param isMixture whether those positions are spread out as they would be in a mixture of two strains
     */
    public record Reads(long bases, long mapped, long depth, long mixedSites, boolean isMixture) {}

    public GenomeStats named(String other) {
        return new GenomeStats(other, contigs, length, bases, paired, matches, columns, fragmentBases, reads);
    }

    /**
     * Returns the fraction of an assembly's bases that align to the reference, or of a sample's read bases that map.
     */
    public double aligned() {
        return reads.map(sample -> share(sample.mapped, sample.bases)).orElse(share(paired, bases));
    }

    /** Returns the fraction of the reference's bases that this genome covers. */
    public double covered(GenomeStats reference) {
        return share(paired, reference.bases);
    }

    public double identity() {
        return share(matches, columns);
    }

    /** Returns the fraction of the genome that is on contigs too short to call SNPs on. */
    public double fragments() {
        return share(fragmentBases, length);
    }

    private static double share(long part, long whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }
}
