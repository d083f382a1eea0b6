package dev.tammar.api;

import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.queries.Oligo;
import dev.tammar.search.internal.Bulges;
import dev.tammar.search.internal.Criteria;
import java.util.Arrays;
import java.util.List;

/** What counts as a site of a query. Immutable. */
public final class SearchOptions {
    /** The strands to search. */
    public enum Strands {
        BOTH,
        FORWARD,
        REVERSE
    }

    /** The side of the site on which its PAM lies. */
    public enum PamSide {
        /** After it, as for Cas9. */
        THREE_PRIME,
        /** Before it, as for Cas12a. */
        FIVE_PRIME
    }

    private final int k;
    private final boolean edits;
    private final List<String> pams;
    private final PamSide side;
    private final int exactEnd;
    private final Strands strands;
    private final Bulges bulges;

    private SearchOptions(
            int k, boolean edits, List<String> pams, PamSide side, int exactEnd, Strands strands, Bulges bulges) {
        Arguments.require(
                k >= 0 && k < Limits.READ_BASES, "the number of differences must be from 0 to below a query's length");
        this.k = k;
        this.edits = edits;
        this.pams = pams;
        this.side = side;
        this.exactEnd = exactEnd;
        this.strands = strands;
        this.bulges = bulges;
    }

    /** Sites with at most k mismatches, on both strands. */
    public static SearchOptions mismatches(int k) {
        return new SearchOptions(k, false, List.of(), PamSide.THREE_PRIME, 0, Strands.BOTH, Bulges.NONE);
    }

    /** The best alignment of each locus with at most k mismatched, inserted or deleted bases, on both strands. */
    public static SearchOptions edits(int k) {
        return new SearchOptions(k, true, List.of(), PamSide.THREE_PRIME, 0, Strands.BOTH, Bulges.NONE);
    }

    /** Requires one of these IUPAC motifs just beside the site. */
    public SearchOptions withPam(PamSide wantedSide, String... motifs) {
        List<String> letters = Arrays.stream(motifs).map(SearchOptions::letters).toList();
        return new SearchOptions(k, edits, letters, wantedSide, exactEnd, strands, bulges);
    }

    /** Allows no difference in so many bases at the query's 3' end. */
    public SearchOptions withExactThreePrime(int bases) {
        Arguments.require(bases >= 0, "the exact 3' end must be 0 or more bases");
        return new SearchOptions(k, edits, pams, side, bases, strands, bulges);
    }

    /** Searches only these strands of the genome. The default is both. */
    public SearchOptions withStrands(Strands wanted) {
        return new SearchOptions(k, edits, pams, side, exactEnd, wanted, bulges);
    }

    /**
     * Allows a site one bulge beside its mismatches, as Cas-OFFinder does. Each size is from 0 to 8.
     *
     * @param dna the most bases in a row that only the genome has
     * @param rna or else the most in a row that only the query has
     */
    public SearchOptions withBulges(int dna, int rna) {
        Bulges wanted = new Bulges(dna, rna);
        Arguments.require(
                Math.min(dna, rna) >= 0 && wanted.longest() <= Bulges.LIMIT,
                "a bulge must have from 0 to " + Bulges.LIMIT + " bases; for longer gaps, search with edits");
        Arguments.require(
                !edits || !wanted.any(), "edits count bulges among the differences, so give either edits or bulges");
        return new SearchOptions(k, edits, pams, side, exactEnd, strands, wanted);
    }

    Criteria criteria() {
        return new Criteria(
                k,
                edits,
                pams,
                side == PamSide.THREE_PRIME,
                exactEnd,
                strands != Strands.REVERSE,
                strands != Strands.FORWARD,
                bulges);
    }

    /** The letters of a query that these options can be used with. */
    String queryLetters(String written) {
        String letters = letters(written);
        int spare = criteria().spareLetters();
        if (letters.length() <= spare || letters.length() > Limits.READ_BASES) {
            throw new IllegalArgumentException("a query of " + letters.length() + " letters cannot be searched with "
                    + spare + " differences; it must have more letters than that, and at most "
                    + Limits.format(Limits.READ_BASES));
        }
        return letters;
    }

    private static String letters(String written) {
        String letters = Oligo.of(written).letters();
        Arguments.require(!letters.isEmpty(), "'" + written + "' is no sequence of IUPAC letters");
        return letters;
    }
}
