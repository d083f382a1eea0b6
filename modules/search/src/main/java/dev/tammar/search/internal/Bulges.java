package dev.tammar.search.internal;

/**
 * The largest bulge that a site may have in addition to its mismatches. A site has at most one bulge, of either kind.
 *
 * @param dna the longest DNA bulge: consecutive bases that only the genome has
 * @param rna the longest RNA bulge: consecutive bases that only the query has
 */
public record Bulges(int dna, int rna) {
    public static final Bulges NONE = new Bulges(0, 0);

    /** The longest bulge of either kind that is supported, in bases. */
    public static final int LIMIT = 8;

    public int longest() {
        return Math.max(dna, rna);
    }

    public boolean any() {
        return longest() > 0;
    }

    /**
     * Returns how many pieces one bulge can disrupt when a query is cut into pieces for seeding: 1 for a DNA bulge, and
     * one per base for an RNA bulge.
     */
    int piecesSpoiled() {
        return Math.max(Math.min(dna, 1), rna);
    }
}
