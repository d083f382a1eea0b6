package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.core.internal.text.PackedText;

/**
 * Finds the sites of a pattern within edit distance k.
 *
 * <p>Idea: an alignment stays within k diagonals of the start position that the index search proposed. The positions
 * that pass a quick filter are sorted and merged into bands of diagonals, and each band is aligned once. If there are
 * too many to hold, the lowest are done first and the search is repeated for the rest.
 */
final class EditSearch extends Verifier {
    /** The most diagonals that are aligned in one step, unless k is large. A wider band is split. */
    private static final int WIDEST = 2048;

    private final PackedText text;
    private final Extender extender;
    private final CandidateGenerator generator;
    private final PrefixFilter filter;
    private final BlockFilter blocks;
    private final LongPrefixFilter bandFilter;
    private final LocusAligner loci;
    private final int heldKeys;

    /** The candidate start positions that passed the filter, stored as offsets from {@link #lowest}. */
    private final LowestKeys origins = new LowestKeys();

    private int k;
    private boolean hasBlocks;

    /** Receives the result of the prefetching loads, so that the JIT compiler does not remove them as unused. */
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
        // Each round reports the alignments that end on the diagonals from "from" to "to". One round is enough unless
        // there are too many candidates to hold.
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

    /**
     * Touches the genome at each candidate position, so that the cache misses overlap. Negative positions are clamped
     * to 0.
     */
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
