package dev.tammar.compare.internal.coregenome;

/**
 * A genome's size, and how much of it is in one-to-one alignments with the reference.
 *
 * @param bases the letters that are A, C, G or T
 * @param paired the bases that stand opposite a base of the reference
 * @param columns the paired bases, and those in gaps on either side
 */
public record GenomeStats(String name, int contigs, long length, long bases, long paired, long matches, long columns) {
    /** The share of its bases that are paired. */
    public double aligned() {
        return share(paired, bases);
    }

    /** The share of the reference's bases that are paired with its own. */
    public double covered(GenomeStats reference) {
        return share(paired, reference.bases);
    }

    public double identity() {
        return share(matches, columns);
    }

    private static double share(long part, long whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }
}
