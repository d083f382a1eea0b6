package dev.tammar.search.internal;

/**
 * The one bulge that a site may have beside its mismatches: the most bases in it, by its kind.
 *
 * @param dna bases that only the genome has
 * @param rna bases that only the query has
 */
public record Bulges(int dna, int rna) {
    public static final Bulges NONE = new Bulges(0, 0);

    /** The most bases in a bulge of either kind. */
    public static final int LIMIT = 8;

    public int longest() {
        return Math.max(dna, rna);
    }

    public boolean any() {
        return longest() > 0;
    }

    /** The most pieces of a query in which a bulge can lie, however the query is cut. */
    int piecesSpoiled() {
        return Math.max(Math.min(dna, 1), rna);
    }
}
