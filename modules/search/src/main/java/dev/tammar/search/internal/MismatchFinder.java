package dev.tammar.search.internal;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import org.jspecify.annotations.Nullable;

/**
 * Finds every position where one strand of a read matches the genome with at most k mismatches. It is not thread-safe.
 */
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
     * Reports each position where {@code strand} matches within one contig with at most k mismatches, once and in no
     * particular order. A letter other than A, C, G or T, in the read or the genome, is a mismatch.
     *
     * @param k the most mismatches, which must be less than the read's length
     */
    public void find(PackedQuery strand, int k, SiteConsumer sites) {
        consumer = sites;
        sink.limit = textLength;
        pattern.setRead(strand, k);
        search.find(pattern, sink);
    }

    /**
     * Estimates the time that {@link #find} takes for a read of {@code length} bases in a random genome, in rough
     * nanoseconds.
     */
    public double findingCost(int length, int k) {
        pattern.setRead(PackedQuery.of("A".repeat(length)), k);
        return planner.findingCost(pattern, textLength);
    }

    /** Estimates the time to only count such a read's matches, as {@link Searcher#count} does, in rough nanoseconds. */
    public double countingCost(int length, int k) {
        double finding = findingCost(length, k);
        return Math.min(finding, planner.neighboursCost(pattern));
    }
}
