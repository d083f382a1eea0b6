package dev.tammar.search.internal;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import org.jspecify.annotations.Nullable;

/** Finds every place where one strand of a read fits with at most k mismatches. One instance serves one thread. */
public final class MismatchFinder {
    private final long textLength;
    private final Planner planner;
    private final GaplessSearch search;
    private final Pattern pattern = new Pattern(Pam.NONE, false);
    private SiteConsumer consumer = (_, _) -> {};
    private final SiteSink sink = new SiteSink() {
        @Override
        public void accept(long start, int differences, int @Nullable [] cigar) {
            consumer.accept(start, differences);
        }
    };

    public MismatchFinder(Index index) {
        this(new SearchSpace(index, 0));
    }

    public MismatchFinder(SearchSpace space) {
        textLength = space.index.text().length();
        planner = space.newPlanner();
        search = new GaplessSearch(planner, planner.newExtender());
    }

    /**
     * Reports each position at which the strand lies inside one contig with at most k mismatches, once, in any order.
     * A letter other than A, C, G or T, on either side, is a mismatch.
     *
     * @param k less than the strand's length
     */
    public void find(PackedQuery strand, int k, SiteConsumer sites) {
        consumer = sites;
        sink.limit = textLength;
        pattern.setRead(strand, k);
        search.find(pattern, sink);
    }

    /** What finding so many bases is expected to cost in a random text, in rough nanoseconds. */
    public double findingCost(int length, int k) {
        pattern.setRead(PackedQuery.of("A".repeat(length)), k);
        return planner.findingCost(pattern, textLength);
    }

    /** The same for counting their places, as {@link Searcher#count} does. */
    public double countingCost(int length, int k) {
        double finding = findingCost(length, k);
        return Math.min(finding, planner.neighboursCost(pattern));
    }
}
