package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.core.internal.text.PackedText;

/**
 * Finds the sites of a pattern within k edits.
 *
 * <p>Idea: an alignment stays within k diagonals of the origin that a plan proposed. The origins that pass a quick
 * filter are sorted and merged into bands, and each band is aligned once. If they are too many to hold, the lowest are
 * done first, and the plan runs again for the rest.
 */
final class EditSearch extends Verifier {
    /** A band is aligned so many diagonals at a time, or more for a large k. */
    private static final int WIDEST = 2048;

    private final PackedText text;
    private final Extender extender;
    private final CandidateGenerator generator;
    private final PrefixFilter filter;
    private final BlockFilter blocks;
    private final LongPrefixFilter bandFilter;
    private final LocusAligner loci;
    private final int heldKeys;

    /** Each origin that passed, less {@link #lowest}. */
    private final LowestKeys origins = new LowestKeys();

    private int k;
    private boolean hasBlocks;

    /** Keeps the loads that only warm the cache from being optimised away. */
    long prefetched;

    EditSearch(Planner planner, Extender extender) {
        text = planner.index.text();
        this.extender = extender;
        generator = new CandidateGenerator(planner, this);
        filter = new PrefixFilter(text);
        blocks = new BlockFilter(text);
        bandFilter = new LongPrefixFilter(text);
        loci = new LocusAligner(text, extender, planner.tuning);
        heldKeys = planner.tuning.heldKeys();
    }

    void find(Pattern pattern, SiteSink sink) {
        k = pattern.k;
        extender.follow(pattern);
        filter.set(pattern);
        blocks.set(pattern);
        bandFilter.set(pattern);
        hasBlocks = BlockFilter.suits(pattern);
        // Each round answers for the alignments that end on the diagonals from one bound to the next.
        int reach = LocusAligner.margin(k) + k;
        for (long from = sink.from - pattern.siteFrom - k; from < sink.limit + k; ) {
            lowest = from - reach;
            origins.reset(Math.max(heldKeys / 2, 4 * reach), sink.limit + k + reach - lowest);
            generator.generate(pattern);
            origins.sort();
            long to = limit() - reach;
            alignBands(pattern, from, to, sink);
            from = to;
        }
    }

    @Override
    public long limit() {
        return lowest + origins.limit();
    }

    @Override
    public void verify(long[] proposed, int count, Scheme scheme, int piece) {
        prefetch(proposed, count);
        for (int i = 0; i < count; i++) {
            if (hasBlocks ? blocks.passes(proposed[i]) : filter.passes(proposed[i])) {
                origins.add(proposed[i] - lowest, 0);
            }
        }
    }

    /** An origin may lie before the text. */
    private void prefetch(long[] proposed, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += text.base(Math.max(proposed[i], 0));
        }
        prefetched = sum;
    }

    @Override
    public void scan(long from, long to) {
        filter.start(from - k);
        for (long origin = filter.next(to); origin < to; origin = filter.next(to)) {
            if (origin >= from) {
                origins.add(origin - lowest, 0);
            }
        }
    }

    private void alignBands(Pattern pattern, long from, long to, SiteSink sink) {
        int margin = LocusAligner.margin(k);
        int width = Math.max(WIDEST, 4 * margin);
        for (int next = 0; next < origins.size(); ) {
            long bandStart = lowest + origins.key(next) - k;
            long bandEnd = bandStart;
            while (next < origins.size() && lowest + origins.key(next) - k <= bandEnd + margin) {
                bandEnd = lowest + origins.key(next++) + k + 1;
            }
            long end = Math.min(bandEnd, to);
            for (long at = Math.max(bandStart, from); at < Math.min(end, sink.limit + k); at += width) {
                long stop = Math.min(end, at + width);
                if (bandFilter.passes(at, stop)) {
                    long first = Math.max(bandStart, at - margin);
                    loci.report(pattern, first, Math.min(bandEnd, stop + margin), at, stop, sink);
                }
            }
        }
    }
}
