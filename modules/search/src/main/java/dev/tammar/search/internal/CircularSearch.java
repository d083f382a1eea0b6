package dev.tammar.search.internal;

import org.jspecify.annotations.Nullable;

/** Finds a pattern's sites in a text with circular contigs: near their origins in {@link Junctions}, else in the text. */
final class CircularSearch {
    /** So that queries of all usual lengths share one index of junctions. */
    private static final int LEAST_REACH = 256;

    /** Whether an alignment is reported depends on others that lie up to so many times its drift away. */
    private static final int DRIFTS_IN_REACH = 8;

    final Junctions junctions;
    private final StrandSearch whole;
    private final StrandSearch nearOrigins;

    CircularSearch(StrandSearch whole, Junctions junctions, Tuning tuning) {
        this.whole = whole;
        this.junctions = junctions;
        nearOrigins = new StrandSearch(new Planner(junctions.index, junctions.others, tuning));
    }

    /** A power of two, past which no letter bears on a site of such a query. */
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
