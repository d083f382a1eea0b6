package dev.tammar.search.internal;

import org.jspecify.annotations.Nullable;

/**
 * Finds a pattern's sites in a genome with circular contigs. Sites near a contig's origin come from the small index
 * {@link Junctions}, and all others from the main index.
 */
final class CircularSearch {
    /**
     * The least sequence, in bases, that is indexed on each side of a circular contig's origin. With this minimum,
     * queries of all usual lengths can share one such index.
     */
    private static final int LEAST_REACH = 256;

    /**
     * A gapped alignment may be superseded by a better one nearby. That one lies within this many times the most gap
     * bases allowed, so that much context is needed around a circular contig's origin.
     */
    private static final int DRIFTS_IN_REACH = 8;

    final Junctions junctions;
    private final StrandSearch whole;
    private final StrandSearch nearOrigins;

    CircularSearch(StrandSearch whole, Junctions junctions, Tuning tuning) {
        this.whole = whole;
        this.junctions = junctions;
        nearOrigins = new StrandSearch(new Planner(junctions.index, junctions.others, tuning));
    }

    /**
     * Returns how many bases on each side of a circular contig's origin can affect a site of this query, rounded up to
     * a power of two.
     */
    static int reach(int queryLength, Criteria criteria) {
        int pam = criteria.pams().stream().mapToInt(String::length).max().orElse(0);
        int drift = criteria.edits() ? criteria.k() : criteria.bulges().longest();
        return Math.max(LEAST_REACH, 2 * Integer.highestOneBit(queryLength + pam + DRIFTS_IN_REACH * drift));
    }

    void find(Pattern pattern, SiteSink sink) {
        SiteSink fromText = new SiteSink() {
            @Override
            public void accept(long start, int differences, int @Nullable [] cigar) {
                if (junctions.toJunction(start) < 0) {
                    sink.accept(start, differences, cigar);
                    limit = sink.limit;
                }
            }
        };
        fromText.from = sink.from;
        fromText.limit = sink.limit;
        whole.find(pattern, fromText);

        SiteSink fromJunctions = new SiteSink() {
            @Override
            public void accept(long start, int differences, int @Nullable [] cigar) {
                int span = cigar == null ? pattern.siteTo - pattern.siteFrom : SiteList.span(cigar);
                long position = junctions.toText(start, span);
                if (position >= sink.from && position < sink.limit) {
                    sink.accept(position, differences, cigar);
                }
            }
        };
        fromJunctions.limit = junctions.index.text().length();
        nearOrigins.find(pattern, fromJunctions);
    }
}
