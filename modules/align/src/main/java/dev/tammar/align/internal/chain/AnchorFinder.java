package dev.tammar.align.internal.chain;

import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.SimpleRepeats;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.index.internal.Index;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the anchors (maximal exact matches) of a long query in the whole index, and chains them. One instance serves
 * one thread.
 *
 * <p>Idea: sparse seeds are enough where the sequences are similar, so the first pass takes few, and uses only those
 * with few hits. Later passes add seeds, but only where no chain has formed yet, since a lone anchor may be chance or
 * another copy of a repeat. They also lengthen seeds that have many hits, because the longest matches lie on the copies
 * most like the query. If a match still has many hits, a few are enough: the other copies are found from the first one
 * aligned.
 *
 * <p>Cost: for each base, at most one search of the index and a bounded number of hits, whatever the repeats.
 */
public final class AnchorFinder {
    private static final int BATCH = 128;

    /**
     * The minimum distance, in bases, between repetitive seeds that are lengthened. Closer ones mostly grow into the
     * same matches.
     */
    private static final int COMMON_SEED_SPACING = 48;

    /** A seed with too many hits is doubled in length repeatedly, up to this many bases. */
    private static final int LONGEST_SEED = 512;

    /** The number of low-complexity seeds that are looked up anyway, in case the query has nothing else. */
    private static final int SIMPLE_SEEDS = 2;

    /**
     * If a repetitive seed has at most this many hits, all are located and a hash picks among them. The choice is then
     * the same for any strand and contig order.
     */
    private static final int MOST_DRAWN = 128;

    /** When some reference positions are excluded, up to this many hits of a seed are examined to find allowed ones. */
    private static final int MOST_TRIED = 1024;

    /** A chain is trusted, and its range is seeded no further, if its score is at least this many seed lengths. */
    private static final int SURE_CHAIN_SEEDS = 3;

    /**
     * In a short query, seeding continues in any unanchored stretch that is at least the query's length divided by
     * this.
     */
    private static final int FEWEST_ANCHORS = 16;

    /**
     * The result of seeding and chaining one query.
     *
     * @param chains best first
     * @param repetitive the query offsets that lie in a seed with too many hits to use them all
     */
    public record Found(List<Chain> chains, BitSet repetitive) {}

    private record Seed(int offset, int length) {}

    private final LongQuery query;
    private final TextStrands reference;
    private final Seeding seeding;
    private final Chainer chainer;
    private final int seedLength;
    private final SeedLookup seeds;
    private final long[] tieBreakers = new long[MOST_TRIED];

    public AnchorFinder(
            Index index, LongQuery query, TextStrands reference, Seeding seeding, Chainer chainer, LongWork work) {
        this.chainer = chainer;
        this.query = query;
        this.reference = reference;
        this.seeding = seeding;
        seedLength = seeding.seedLength(index.suffixes().length());
        seeds = new SeedLookup(query, index, reference, work);
    }

    /**
     * Finds and chains the query's anchors. Only hits at reference positions that {@code allowed} accepts are used;
     * null allows all.
     */
    public Found find(@Nullable LongPredicate allowed) {
        Search search = new Search(allowed);
        for (int step = seeding.firstStep(); step >= seeding.lastStep(); step /= 2) {
            search.pass(step);
        }
        return new Found(search.chains, search.repetitive);
    }

    private final class Search {
        List<Chain> chains = List.of();
        final BitSet repetitive = new BitSet();

        private final @Nullable LongPredicate allowed;
        private final AnchorSet anchors = new AnchorSet(query, reference);
        private final BitSet covered = new BitSet(query.length());
        private final List<Seed> common = new ArrayList<>();
        private int simpleSeeds;

        Search(@Nullable LongPredicate allowed) {
            this.allowed = allowed;
        }

        void pass(int step) {
            boolean isFirst = step == seeding.firstStep();
            int stride = isFirst ? step : 2 * step;
            int bareLength = Math.min(seeding.bareLength(), query.length() / FEWEST_ANCHORS);
            int known = anchors.anchors().size();
            seeds.clear();
            for (int from = covered.nextClearBit(0); from < query.length(); ) {
                int next = covered.nextSetBit(from);
                int to = next < 0 ? query.length() : next;
                int first = from + Math.floorMod((isFirst ? 0 : step) - from, stride);
                for (int offset = first; to - from >= bareLength && offset + seedLength <= to; offset += stride) {
                    add(offset, isFirst);
                }
                from = covered.nextClearBit(to);
            }
            searchBatch(isFirst);
            if (anchors.anchors().size() > known) {
                chains = chainer.chain(anchors.anchors());
                markCovered();
            }
        }

        /**
         * Marks the query bases that trusted chains have anchored. Each range counts only for its best chain, so that
         * the copies of a repeat do not fill each other's gaps.
         */
        private void markCovered() {
            BitSet spanned = new BitSet();
            for (Chain chain : chains) {
                if (chain.score() < SURE_CHAIN_SEEDS * seedLength) {
                    return;
                }
                for (Anchor anchor : chain.anchors()) {
                    if (!spanned.get(anchor.start() + anchor.length() / 2)
                            || anchor.length() >= SURE_CHAIN_SEEDS * seedLength) {
                        covered.set(anchor.start(), anchor.end());
                    }
                }
                spanned.set(chain.from(), chain.to());
            }
        }

        private void add(int offset, boolean isFirstPass) {
            if (query.hasBases(offset, seedLength)
                    && (!SimpleRepeats.isSimple(query.window(offset), seedLength)
                            || (!isFirstPass && simpleSeeds++ < SIMPLE_SEEDS))) {
                seeds.add(offset, seedLength);
                if (seeds.size() == BATCH) {
                    searchBatch(isFirstPass);
                }
            }
        }

        private void searchBatch(boolean isFirstPass) {
            seeds.search();
            common.clear();
            for (int seed = 0; seed < seeds.size(); seed++) {
                int offset = (int) seeds.start(seed);
                if (seeds.count(seed) <= seeding.maxHits()) {
                    seeds.ask(seed, seeding.maxHits(), 0);
                } else {
                    repetitive.set(offset, offset + seedLength);
                    if (!isFirstPass
                            && (common.isEmpty() || offset >= common.getLast().offset() + COMMON_SEED_SPACING)) {
                        common.add(new Seed(offset, seedLength));
                    }
                }
            }
            takeHits();
            if (!common.isEmpty()) {
                followCommonSeeds();
            }
        }

        /** Turns the requested hits into anchors, at most {@code maxHits} for each seed, and empties the batch. */
        private void takeHits() {
            int hits = seeds.locate();
            for (int first = 0, end; first < hits; first = end) {
                int seed = seeds.seedOf(first);
                int offset = (int) seeds.start(seed);
                boolean isCommon = seeds.count(seed) > seeding.maxHits();
                int count = 0;
                for (end = first; end < hits && seeds.seedOf(end) == seed; end++) {
                    long position = seeds.positionOf(end);
                    if (allowed == null || allowed.test(position)) {
                        tieBreakers[count++] =
                                (isCommon ? (long) reference.tieBreaker(position, offset) << Integer.SIZE : 0) | end;
                    }
                }
                if (isCommon) {
                    Arrays.sort(tieBreakers, 0, count);
                }
                for (int i = 0; i < Math.min(count, seeding.maxHits()); i++) {
                    anchors.add(offset, seeds.positionOf((int) tieBreakers[i]));
                }
            }
            seeds.clear();
        }

        /**
         * Doubles each repetitive seed's length until it has few hits, or would have none. Then uses the hits of the
         * longest seeds.
         */
        private void followCommonSeeds() {
            List<Seed> grown = new ArrayList<>();
            for (List<Seed> growing = common; !growing.isEmpty(); ) {
                growing = lengthen(growing, grown);
            }
            grown.sort(Comparator.comparingInt(seed -> -seed.length()));
            BitSet taken = new BitSet();
            for (Seed seed : grown) {
                // A seed that could not be lengthened says little about which copy fits best, so at most one such seed
                // is used.
                if (seed.length() > seedLength ? !taken.get(seed.offset() + seed.length() / 2) : seeds.size() == 0) {
                    taken.set(seed.offset(), seed.offset() + seed.length());
                    seeds.add(seed.offset(), seed.length());
                }
            }
            seeds.search();
            for (int seed = 0; seed < seeds.size(); seed++) {
                int drawn = seeds.count(seed) <= MOST_DRAWN ? MOST_DRAWN : seeding.maxHits();
                seeds.ask(seed, allowed == null ? drawn : MOST_TRIED, 0);
            }
            takeHits();
        }

        /**
         * Doubles each seed once. Returns those that are still repetitive and may grow again, and adds the others to
         * {@code grown}.
         */
        private List<Seed> lengthen(List<Seed> growing, List<Seed> grown) {
            for (Seed seed : growing) {
                if (query.hasBases(seed.offset(), 2 * seed.length())) {
                    seeds.add(seed.offset(), 2 * seed.length());
                } else {
                    grown.add(seed);
                }
            }
            seeds.search();
            List<Seed> stillCommon = new ArrayList<>();
            for (int i = 0; i < seeds.size(); i++) {
                Seed seed = new Seed((int) seeds.start(i), seeds.count(i) > 0 ? seeds.length(i) : seeds.length(i) / 2);
                (seeds.count(i) > seeding.maxHits() && 2 * seed.length() <= LONGEST_SEED ? stillCommon : grown)
                        .add(seed);
            }
            seeds.clear();
            return stillCommon;
        }
    }
}
