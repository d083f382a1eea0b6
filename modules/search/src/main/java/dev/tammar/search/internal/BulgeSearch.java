package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * Finds the sites of a pattern with at most k mismatches and one bulge.
 *
 * <p>Idea: such a site lies on one diagonal before its bulge and on another after it, and the index search may propose
 * either. One 32-base word of the genome is enough to compare the pattern's first letters on all nearby diagonals,
 * which rules out most pairs of them. The start positions that remain are sorted, so that each is aligned only once. If
 * there are too many to hold, the search is repeated for the rest of the genome.
 */
final class BulgeSearch extends Verifier {
    private final PackedText text;
    private final CandidateGenerator generator;
    private final BulgeAligner aligner;
    private final int heldKeys;
    private final long[] positions = new long[BATCH];
    private final long[] windows = new long[BATCH];

    /**
     * The start positions where the pattern's first letters could fit with a bulge, stored as offsets from
     * {@link #from}. They still need a full alignment.
     */
    private final LowestKeys origins = new LowestKeys();

    private Pattern pattern = new Pattern(Pam.NONE, false);
    private long from;
    private int drift;

    /**
     * A mask of the pattern's first letters, which one 32-base word of the genome covers on every diagonal that a bulge
     * can reach.
     */
    private long shown;

    BulgeSearch(Planner planner) {
        text = planner.index.text();
        generator = new CandidateGenerator(planner, this);
        aligner = new BulgeAligner(text);
        heldKeys = planner.tuning.heldKeys();
    }

    void find(Pattern wanted, SiteSink sink) {
        pattern = wanted;
        drift = wanted.drift();
        shown = Bases.firstBases(Bases.PER_WORD - 2L * drift);
        aligner.follow(wanted);
        for (from = Math.max(0, sink.from - wanted.siteFrom);
                from < sink.limit - wanted.siteFrom;
                from += origins.limit()) {
            lowest = from - drift;
            origins.reset(heldKeys / 2, sink.limit - wanted.siteFrom - from);
            generator.generate(wanted);
            origins.sort();
            for (int i = 0; i < origins.size() && from + origins.key(i) < sink.limit - wanted.siteFrom; i++) {
                aligner.report(from + origins.key(i), sink);
            }
        }
    }

    @Override
    SuffixFilter newFilter() {
        return new BulgeFilter();
    }

    @Override
    long limit() {
        return from + origins.limit() + drift;
    }

    @Override
    void verify(long[] proposed, int count, Scheme scheme, int piece) {
        for (int i = 0; i < count; i++) {
            positions[i] = Math.max(0, proposed[i] - drift);
        }
        text.windows(positions, count, windows);
        for (int i = 0; i < count; i++) {
            tryPairs(proposed[i], windows[i]);
        }
    }

    @Override
    void scan(long first, long to) {
        for (long origin = first; origin < to; origin++) {
            tryPairs(origin, text.window(Math.max(0, origin - drift)));
        }
    }

    /**
     * Tests each bulge that could go with a seed hit, where the hit implies that the pattern starts at {@code origin}.
     * The seed may lie before the bulge, after it, or start inside an RNA bulge. {@code read} holds the genome's bases
     * there.
     */
    private void tryPairs(long origin, long read) {
        long window = origin >= drift ? read : read >>> (2 * (drift - origin));
        long own = misses(window, 0);
        for (int size = 1; size <= pattern.bulges.dna(); size++) {
            keepIfLikely(origin, own, misses(window, size), 0);
            keepIfLikely(origin - size, misses(window, -size), own, 0);
        }
        for (int size = 1; size <= pattern.bulges.rna(); size++) {
            for (int first = 0; first <= size; first++) {
                keepIfLikely(origin + first, misses(window, first), misses(window, first - size), size);
            }
        }
    }

    /**
     * Returns a mask of the mismatches when the pattern starts {@code shift} bases after the proposed position. An N or
     * a contig's end reads as A, which can only hide a mismatch and never add one.
     */
    private long misses(long window, int shift) {
        return pattern.misses(0, window << (2 * (drift + shift))) & shown;
    }

    /**
     * Keeps the start position {@code origin} as a candidate if some bulge position leaves at most k mismatches.
     * {@code before} and {@code after} are the mismatch masks of the diagonals before and after the bulge. The best
     * position is just after a mismatch of {@code after}, so only its last k + 1 mismatches are tried.
     */
    private void keepIfLikely(long origin, long before, long after, int skipped) {
        int fewest = Integer.MAX_VALUE;
        long rest = after;
        for (int later = 0, most = Math.min(pattern.k, Bases.PER_WORD); later <= most; later++) {
            fewest = Math.min(fewest, later + Long.bitCount(before & -(Long.lowestOneBit(rest) << (2 * skipped))));
            rest &= rest - 1;
        }
        if (fewest <= pattern.k && origin >= from) {
            origins.add(origin - from, 0);
        }
    }
}
