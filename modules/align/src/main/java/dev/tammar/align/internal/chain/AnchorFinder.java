package dev.tammar.align.internal.chain;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the anchors of a long query, on both strands. One instance serves one thread.
 *
 * <p>Idea: sparse seeds are enough where the sequences are alike, so the first pass takes few, and only those that are
 * rare. Later passes take more, but only where there is no anchor yet. They also lengthen a common seed until it is rare.
 * One that stays common gives a sample of its hits, which is enough to align one copy of the repeat.
 *
 * <p>Cost: for each base, at most one search of the index and a bounded number of hits, whatever the repeats.
 */
public final class AnchorFinder {
    private static final int BATCH = 256;

    /** Common seeds that start closer than this would mostly grow into the same matches. */
    private static final int COMMON_SEED_SPACING = 12;

    /** A seed grows by half at a time, up to this length. */
    private static final int LONGEST_SEED = 160;

    /** A common seed shorter than this says too little of which copies are like the query. */
    private static final int SHORTEST_SAMPLED_SEED = 32;

    /** The bases from the end of one sample's matches to the next sample. */
    private static final int SAMPLE_SPACING = 64;

    /**
     * What was found.
     *
     * @param repetitive the offsets on the forward strand that lie in a seed with too many hits to take them all
     */
    public record Found(List<Anchor> anchors, BitSet repetitive) {}

    /** A seed with too many hits, at an offset of the strand in hand. */
    private static final class CommonSeed {
        final int offset;
        int length;
        long interval;

        CommonSeed(int offset, int length, long interval) {
            this.offset = offset;
            this.length = length;
            this.interval = interval;
        }
    }

    private final Index index;
    private final Seeding seeding;
    private final int seedLength;
    private final SeedBatch seeds;
    private final int[] offsets = new int[BATCH];

    public AnchorFinder(Index index, Seeding seeding) {
        this.index = index;
        this.seeding = seeding;
        seedLength = seeding.seedLength(index.suffixes().length());
        seeds = index.newSeedBatch();
    }

    public Found find(LongQuery query) {
        AnchorSet anchors = new AnchorSet(index.text(), query);
        BitSet repetitive = new BitSet();
        for (int step = seeding.firstStep(); step >= seeding.lastStep(); step /= 4) {
            int[] bare = bareStretches(anchors.covered(), query.length());
            new Pass(query, false, step, anchors, repetitive).run(bare);
            new Pass(query, true, step, anchors, repetitive).run(bare);
        }
        return new Found(anchors.anchors(), repetitive);
    }

    /** The start and the end of each, on the forward strand. */
    private int[] bareStretches(BitSet covered, int length) {
        int[] bounds = new int[2 * (length / seeding.bareLength() + 1)];
        int size = 0;
        for (int from = covered.nextClearBit(0); from < length; ) {
            int next = covered.nextSetBit(from);
            int to = next < 0 ? length : next;
            if (to - from >= Math.min(seeding.bareLength(), length)) {
                bounds[size++] = from;
                bounds[size++] = to;
            }
            from = covered.nextClearBit(to);
        }
        return Arrays.copyOf(bounds, size);
    }

    /** One pass along one strand. */
    private final class Pass {
        private final LongQuery query;
        private final PackedQuery strand;
        private final boolean reverse;
        private final int step;
        private final AnchorSet anchors;
        private final BitSet repetitive;
        private final List<CommonSeed> common = new ArrayList<>();
        private int nextCommon;
        private int nextSample;

        Pass(LongQuery query, boolean reverse, int step, AnchorSet anchors, BitSet repetitive) {
            this.query = query;
            this.strand = query.packed(reverse);
            this.reverse = reverse;
            this.step = step;
            this.anchors = anchors;
            this.repetitive = repetitive;
        }

        void run(int[] stretches) {
            seeds.clear();
            for (int i = 0; i < stretches.length; i += 2) {
                int at = reverse ? stretches.length - 2 - i : i;
                int length = stretches[at + 1] - stretches[at];
                int start = query.forwardOffset(reverse, stretches[at], length);
                for (int offset = start; offset + seedLength <= start + length; offset += step) {
                    add(offset);
                }
            }
            searchBatch();
        }

        private void add(int offset) {
            if (strand.basesFrom(offset, seedLength) == seedLength) {
                offsets[seeds.size()] = offset;
                seeds.add(strand.window(offset), seedLength);
                if (seeds.size() == BATCH) {
                    searchBatch();
                }
            }
        }

        private void searchBatch() {
            seeds.search();
            for (int seed = 0; seed < seeds.size(); seed++) {
                long interval = seeds.interval(seed);
                if (Interval.size(interval) > seeding.maxHits()) {
                    keepCommon(offsets[seed], interval);
                } else if (Interval.size(interval) > 0) {
                    takeHits(offsets[seed], interval);
                }
            }
            seeds.clear();
            if (!common.isEmpty()) {
                followCommonSeeds();
            }
        }

        private void keepCommon(int offset, long interval) {
            int from = query.forwardOffset(reverse, offset, seedLength);
            repetitive.set(from, from + seedLength);
            if (step < seeding.firstStep() && offset >= nextCommon) {
                common.add(new CommonSeed(offset, seedLength, interval));
                nextCommon = offset + COMMON_SEED_SPACING;
            }
        }

        /** Takes all hits of a rare seed, or the first of a common one. Returns where their matches end. */
        private int takeHits(int offset, long interval) {
            long count = Math.min(Interval.size(interval), seeding.maxHits());
            int end = offset;
            for (long hit = 0; hit < count; hit++) {
                long position = index.suffixes().get(Interval.start(interval) + hit);
                end = Math.max(end, anchors.add(reverse, offset, position, count < Interval.size(interval)));
            }
            return end;
        }

        private void followCommonSeeds() {
            for (List<CommonSeed> growing = common; !growing.isEmpty(); ) {
                growing = lengthen(growing);
            }
            for (CommonSeed seed : common) {
                if (Interval.size(seed.interval) <= seeding.maxHits()) {
                    takeHits(seed.offset, seed.interval);
                } else if (seed.length >= SHORTEST_SAMPLED_SEED && seed.offset >= nextSample) {
                    nextSample = takeHits(seed.offset, seed.interval) + SAMPLE_SPACING;
                }
            }
            common.clear();
        }

        /** Lengthens each seed, unless it would then have no hit. Returns those that may grow again. */
        private List<CommonSeed> lengthen(List<CommonSeed> growing) {
            List<CommonSeed> tried = new ArrayList<>();
            for (CommonSeed seed : growing) {
                int end = seed.offset + seed.length;
                if (strand.basesFrom(end, growth(seed)) == growth(seed)) {
                    seeds.addWithin(seed.interval, seed.length, strand.window(end), growth(seed));
                    tried.add(seed);
                }
            }
            seeds.searchQueued();
            List<CommonSeed> stillCommon = new ArrayList<>();
            for (int i = 0; i < tried.size(); i++) {
                CommonSeed seed = tried.get(i);
                if (Interval.size(seeds.interval(i)) > 0) {
                    seed.interval = seeds.interval(i);
                    seed.length += growth(seed);
                    if (Interval.size(seed.interval) > seeding.maxHits() && seed.length < LONGEST_SEED) {
                        stillCommon.add(seed);
                    }
                }
            }
            seeds.clear();
            return stillCommon;
        }

        private int growth(CommonSeed seed) {
            return Math.min(seed.length / 2, SeedBatch.MAX_LENGTH);
        }
    }
}
