package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SuffixCursor;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sites of one strand of a query in one index. It chooses the exact, mismatch, edit or bulge search, as the
 * criteria require.
 */
final class StrandSearch {
    final Planner planner;
    final ExactSearch exact;
    final GaplessSearch gapless;
    private final EditSearch edits;
    private @Nullable BulgeSearch bulges;

    StrandSearch(Planner planner) {
        this.planner = planner;
        Extender extender = planner.newExtender();
        exact = planner.index.newSearch();
        gapless = new GaplessSearch(planner, extender);
        edits = new EditSearch(planner, extender);
    }

    void find(Pattern strand, SiteSink sink) {
        if (strand.isLiteral()) {
            long interval = exact.find(strand.packed);
            if (!planner.prefersScan(strand, sink.limit - sink.from, (double) Interval.size(interval))) {
                read(interval, strand.siteFrom, sink);
                return;
            }
        }
        if (strand.edits) {
            edits.find(strand, sink);
        } else if (strand.bulges.any()) {
            bulges = bulges == null ? new BulgeSearch(planner) : bulges;
            bulges.find(strand, sink);
        } else {
            gapless.find(strand, sink);
        }
    }

    private void read(long interval, int offset, SiteSink sink) {
        SuffixCursor suffixes = planner.index.suffixes().cursor(Interval.start(interval), Interval.end(interval));
        for (long rank = Interval.start(interval); rank < Interval.end(interval); rank++) {
            long start = suffixes.next() + offset;
            if (Long.compareUnsigned(start - sink.from, sink.limit - sink.from) < 0) {
                sink.accept(start, 0, null);
            }
        }
    }
}
