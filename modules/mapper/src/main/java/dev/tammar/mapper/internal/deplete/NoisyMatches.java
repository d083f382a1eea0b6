package dev.tammar.mapper.internal.deplete;

import dev.tammar.align.internal.chain.SeedLookup;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.SimpleRepeats;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.index.internal.Index;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the reads that align to the host, however noisy or short. One instance serves one thread.
 *
 * <p>Idea: any one good alignment settles a read, so there is no best locus to seek. Seeds are looked up in batches, and
 * their hits go to a {@link HostAligner}, those of rare seeds first. A read with many common seeds lies in a repeat,
 * and gets longer seeds, which are more likely to hit only the copy that it came from.
 *
 * <p>Cost: for a non-host read, a search on each strand for every 16 bases, and a {@link Flanks} test for each chance
 * hit.
 */
final class NoisyMatches {
    private static final int SHORTEST_SEED = 12;

    /** One seed of this length in three has a chance hit in a human genome. Longer ones would miss noisy reads. */
    private static final int LONGEST_SEED = 17;

    /** The length of the shortest seeds of a read in a repeat. */
    private static final int REPEAT_SEED = 24;

    /** The most bases from one seed to the next. */
    private static final int STEP = 16;

    private static final int FEWEST_SEEDS = 9;

    /** The greatest length of an Illumina mate. A longer mate may be noisy. */
    private static final int LONGEST_SHORT_READ = 320;

    /** The greatest usual length of an unpaired Illumina read. A longer one may be noisy. */
    private static final int LONGEST_SINGLE_READ = 160;

    /**
     * A read that may be noisy (up to 20% errors) gets seeds this many bases apart, or further if they would overfill a
     * batch.
     */
    private static final int NOISY_STEP = 3;

    /** A seed with more hits, on both strands together, is common. */
    private static final int MOST_HITS = 8;

    /** Only this many hits of a common seed are tried. */
    private static final int SAMPLED_HITS = 4;

    /** A read lies in a repeat if it has more than one common seed for every 3 that are absent. */
    private static final int COMMON_WEIGHT = 3;

    private static final int BATCH = 256;

    private final PackedReads reads;
    private final SeedLookup lookup;
    private final HostAligner aligner;
    private final int seedLength;

    /** For each seed in {@link #lookup}, the read that it comes from. */
    private final int[] owners = new int[BATCH];

    /** The starts of the seeds that the host lacks on both strands. */
    private final BitSet absent = new BitSet();

    /**
     * For each read, {@link #COMMON_WEIGHT} times the number of its common seeds, minus the number of its absent seeds.
     */
    private int[] commonness = new int[0];

    NoisyMatches(PackedReads reads, Index index) {
        this.reads = reads;
        TextStrands host = new TextStrands(index.text());
        long hostBases = index.suffixes().length();
        int uniqueLength = (Long.SIZE - Long.numberOfLeadingZeros(hostBases) + 1) / 2;
        seedLength = Math.clamp(uniqueLength + 2L, SHORTEST_SEED, LONGEST_SEED);
        lookup = new SeedLookup(reads.letters, index, host, new LongWork());
        aligner = new HostAligner(reads, host, hostBases);
    }

    /** Marks the reads that align, among those that are not yet the host's. */
    void run() {
        absent.clear();
        commonness = commonness.length < reads.size() ? new int[2 * reads.size()] : commonness;
        Arrays.fill(commonness, 0);
        aligner.startBatch();
        for (int read = 0; read < reads.size(); read++) {
            addSeeds(read, seedLength);
        }
        searchBatch();
        aligner.renewBudgets();
        for (int read = 0; read < reads.size(); read++) {
            int length = reads.length(read);
            if (commonness[read] > 0 && length <= LONGEST_SHORT_READ) {
                addRepeatSeeds(read, length);
            }
        }
        searchBatch();
    }

    /**
     * Adds to {@code stretches} each range of a read that contains no seed absent from the host, as only such a range
     * can hold an exact match. Call it after {@link #run}.
     */
    void addUnrefuted(int read, ExactStretches stretches) {
        long from = reads.start(read);
        long end = reads.end(read);
        for (int seed = absent.nextSetBit((int) from); seed >= 0 && seed < end; seed = absent.nextSetBit(seed + 1)) {
            stretches.add(read, from, seed + seedLength - 1L);
            from = seed + 1L;
        }
        stretches.add(read, from, end);
    }

    /**
     * Adds longer seeds for a read in a repeat. The longest come first, as they are likeliest to hit only the read's
     * own copy.
     */
    private void addRepeatSeeds(int read, int length) {
        addSeeds(read, length);
        if (2 * length / 5 > REPEAT_SEED) {
            addSeeds(read, 2 * length / 5);
        }
        addSeeds(read, Math.clamp(2L * length / 3, seedLength, REPEAT_SEED));
    }

    /**
     * Adds evenly spaced seeds of {@code length} bases. Where they are cut into batches does not depend on earlier
     * reads.
     */
    private void addSeeds(int read, int length) {
        int span = reads.length(read) - length;
        if (span < 0 || reads.isHost(read)) {
            return;
        }
        boolean mayBeNoisy = reads.length(read) > (reads.mate(read) == read ? LONGEST_SINGLE_READ : LONGEST_SHORT_READ);
        int fewest = mayBeNoisy && length == seedLength ? Math.min(BATCH, span / NOISY_STEP) : FEWEST_SEEDS;
        int steps = Math.min(span, Math.max(fewest - 1, Math.ceilDiv(span, STEP)));
        if (lookup.size() + steps >= BATCH) {
            searchBatch();
        }
        double step = (double) span / Math.max(steps, 1);
        for (int seed = 0; seed <= steps; seed++) {
            long start = reads.start(read) + (long) (seed * step + 0.5);
            if (reads.letters.hasBases(start, length)) {
                owners[lookup.size()] = read;
                lookup.add(start, length);
            }
            if (lookup.size() == BATCH) {
                searchBatch();
                if (reads.isHost(read)) {
                    return;
                }
            }
        }
    }

    private void searchBatch() {
        lookup.search();
        for (int seed = 0; seed < lookup.size(); seed++) {
            long hits = lookup.count(seed);
            if (hits == 0 && lookup.length(seed) == seedLength) {
                absent.set((int) lookup.start(seed));
                commonness[owners[seed]]--;
            } else if (hits <= MOST_HITS) {
                lookup.ask(seed, MOST_HITS, 0);
            }
        }
        followHits();
        for (int seed = 0; seed < lookup.size(); seed++) {
            if (lookup.count(seed) > MOST_HITS && !reads.isHost(owners[seed])) {
                commonness[owners[seed]] += COMMON_WEIGHT;
                if (lookup.length(seed) > seedLength || !isSimple(seed)) {
                    lookup.ask(seed, SAMPLED_HITS, 0);
                }
            }
        }
        followHits();
        lookup.clear();
    }

    private boolean isSimple(int seed) {
        return SimpleRepeats.isSimple(reads.letters.window(lookup.start(seed)), seedLength);
    }

    private void followHits() {
        int hits = lookup.locate();
        for (int hit = 0; hit < hits; hit++) {
            int seed = lookup.seedOf(hit);
            if (!reads.isHost(owners[seed])) {
                aligner.follow(owners[seed], lookup.start(seed), lookup.positionOf(hit), lookup.length(seed));
            }
        }
    }
}
