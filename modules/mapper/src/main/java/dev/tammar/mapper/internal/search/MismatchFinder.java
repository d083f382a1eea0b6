package dev.tammar.mapper.internal.search;

import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.lce.QueryLce;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;

/** Finds every place where one strand of a read fits with at most k mismatches. One instance serves one thread. */
public final class MismatchFinder {
    private final Index index;
    private final ExactSearch search;

    public MismatchFinder(Index index) {
        this.index = index;
        search = index.newSearch();
    }

    /**
     * Reports each position at which the strand lies inside one contig with at most k mismatches, once, in any order.
     * A letter other than A, C, G or T, on either side, is a mismatch.
     *
     * @param k less than the strand's length
     */
    public void find(PackedQuery strand, int k, SiteConsumer sites) {
        int length = strand.length();
        int piece = length / (k + 1);
        QueryLce lce = QueryLce.byWords(strand, index.text());
        Contigs contigs = index.text().contigs();
        for (int seed = 0; seed <= k; seed++) {
            long interval = search.find(strand, seed * piece, piece);
            for (long rank = Interval.start(interval); rank < Interval.end(interval); rank++) {
                long hit = index.suffixes().get(rank);
                long position = hit - (long) seed * piece;
                int contig = contigs.contigAt(hit);
                if (position < contigs.start(contig) || position + length > contigs.end(contig)) {
                    continue;
                }
                int mismatches = Kangaroo.mismatches(lce, length, position, k);
                int first = 0;
                while (first < seed && lce.between(first * piece, position + (long) first * piece) < piece) {
                    first++;
                }
                if (mismatches <= k && first == seed) {
                    sites.accept(position, mismatches);
                }
            }
        }
    }
}
