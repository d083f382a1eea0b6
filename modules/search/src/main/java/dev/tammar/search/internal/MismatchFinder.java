package dev.tammar.search.internal;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import org.jspecify.annotations.Nullable;

/** Finds every place where one strand of a read fits with at most k mismatches. One instance serves one thread. */
public final class MismatchFinder {
    private final long textLength;
    private final GaplessSearch search;
    private final Pattern pattern = new Pattern(Pam.NONE, false);

    public MismatchFinder(Index index) {
        this(new SearchSpace(index, 0));
    }

    MismatchFinder(SearchSpace space) {
        textLength = space.index.text().length();
        search = new GaplessSearch(space.newPlanner(), space.newExtender());
    }

    /**
     * Reports each position at which the strand lies inside one contig with at most k mismatches, once, in any order.
     * A letter other than A, C, G or T, on either side, is a mismatch.
     *
     * @param k less than the strand's length
     */
    public void find(PackedQuery strand, int k, SiteConsumer sites) {
        SiteSink sink = new SiteSink() {
            @Override
            public void accept(long start, int differences, int @Nullable [] cigar) {
                sites.accept(start, differences);
            }
        };
        sink.limit = textLength;
        pattern.setRead(strand, k);
        search.find(pattern, sink);
    }
}
