package dev.tammar.api;

import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.queries.Oligo;
import dev.tammar.search.internal.Bulges;
import dev.tammar.search.internal.Criteria;
import java.util.Arrays;
import java.util.List;

/** The criteria for a match in a search: the differences allowed, the strands, and any PAM. Instances are immutable. */
public final class SearchOptions {
    /** The strands to search. */
    public enum Strands {
        BOTH,
        FORWARD,
        REVERSE
    }

    /** The side of the site on which its PAM lies. */
    public enum PamSide {
        /** The PAM follows the site's 3' end, as for Cas9. */
        THREE_PRIME,
        /** The PAM precedes the site's 5' end, as for Cas12a. */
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

    /** Returns options that find the sites with at most {@code k} mismatches and no gaps, on both strands. */
    public static SearchOptions mismatches(int k) {
        return new SearchOptions(k, false, List.of(), PamSide.THREE_PRIME, 0, Strands.BOTH, Bulges.NONE);
    }

    /**
     * Returns options that find the best alignment at each locus within edit distance {@code k} (mismatched, inserted
     * or deleted bases), on both strands.
     */
    public static SearchOptions edits(int k) {
        return new SearchOptions(k, true, List.of(), PamSide.THREE_PRIME, 0, Strands.BOTH, Bulges.NONE);
    }

    /** Requires one of these IUPAC motifs, such as NGG, directly beside each site on the given side. */
    public SearchOptions withPam(PamSide wantedSide, String... motifs) {
        List<String> letters = Arrays.stream(motifs).map(SearchOptions::letters).toList();
        return new SearchOptions(k, edits, letters, wantedSide, exactEnd, strands, bulges);
    }

    /** Requires this many bases at the query's 3' end to match exactly. */
    public SearchOptions withExactThreePrime(int bases) {
        Arguments.require(bases >= 0, "the exact 3' end must be 0 or more bases");
        return new SearchOptions(k, edits, pams, side, bases, strands, bulges);
    }

    /** Searches only these strands of the genome. The default is both. */
    public SearchOptions withStrands(Strands wanted) {
        return new SearchOptions(k, edits, pams, side, exactEnd, wanted, bulges);
    }

    /**
     * Allows each site one bulge in addition to its mismatches, as Cas-OFFinder does. Each size is from 0 to 8.
     *
     * @param dna the longest DNA bulge: consecutive bases that only the genome has
     * @param rna the longest RNA bulge: consecutive bases that only the query has
     */
    public SearchOptions withBulges(int dna, int rna) {
        Bulges wanted = new Bulges(dna, rna);
        Arguments.require(
                Math.min(dna, rna) >= 0 && wanted.longest() <= Bulges.LIMIT,
                "a bulge must have from 0 to " + Bulges.LIMIT + " bases; for longer gaps, search with edits");
        Arguments.require(
                !edits || !wanted.any(), "a search with edits already allows bulges, so give either edits or bulges");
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

    /**
     * Parses a query into IUPAC letters. It throws if the query is too long, or has no more letters than the
     * differences allowed.
     */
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
        Arguments.require(!letters.isEmpty(), "'" + written + "' is not a sequence of IUPAC letters");
        return letters;
    }
}
