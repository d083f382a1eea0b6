package dev.tammar.search.internal.mappability;

import dev.tammar.core.internal.text.Breaks;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.ExactSearch;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.search.internal.Criteria;
import dev.tammar.search.internal.MismatchFinder;
import dev.tammar.search.internal.SearchSpace;
import dev.tammar.search.internal.Searcher;
import java.util.Arrays;

/**
 * Counts, for each genome position, how often the l-mer (the read of length l) that starts there matches the genome on
 * either strand. It is not thread-safe.
 *
 * <p>Idea: the l-mers at a block of w consecutive positions share an infix of l - w + 1 bases. Search for the infix
 * once, and at each match use the mismatches on either side to tell which of the l-mers match there. For k = 0 the
 * matches are an interval of the suffix array. If it is large the block is halved, down to a single l-mer, whose count
 * is the interval's size.
 *
 * <p>Cost: for every w positions, one search and a few word operations per match; for k = 0, at most O(l / 32 + log n)
 * per position.
 *
 * <p>Source: Pockrandt, Alzamel, Iliopoulos and Reinert, "GenMap: ultra-fast computation of genome mappability",
 * Bioinformatics 36(12), 2020.
 */
public final class PlaceCounter {
    /** The number of blocks that are tested for uniqueness in one batch, so that their cache misses overlap. */
    private static final int GROUP = 64;

    /**
     * One lookup in the suffix array costs about as much as examining this many matches. A block with more matches per
     * read is halved.
     */
    private static final int PLACES_PER_LOOKUP = 48;

    /**
     * The most consecutive reads that are counted together, as a fraction of the read length. More reads share a
     * shorter part, and in repeats a short query costs more than the estimate for random sequence.
     */
    private static final double WIDEST_SHARE = 0.33;

    /** The fixed overhead of one search in nanoseconds, added to the planner's estimate. */
    private static final double SEARCH_COST = 300;

    /**
     * The counts of a block of consecutive reads are cached if the part that they share has at least this many matches.
     */
    private static final int WORTH_REMEMBERING = 256;

    private final Index index;
    private final PackedText text;
    private final int length;
    private final int k;
    private final int widest;
    private final ExactSearch exact;
    private final MismatchFinder finder;
    private final Searcher searcher;
    private final BlockTally tally;
    private final UniqueBlocks unique;
    private final long[] infixes = new long[GROUP];
    private final byte[] letters;
    private final long[] byDifferences;
    private final PackedQuery forward = new PackedQuery();
    private final PackedQuery reverse = new PackedQuery();
    private final RecentBlocks recent;

    // The array of counts that is being filled, and the genome position that its index 0 stands for.
    private long[] counts = new long[0];
    private long first;

    /**
     * Creates a counter for reads of {@code length} bases with at most {@code k} mismatches, where k is less than the
     * length.
     */
    public PlaceCounter(Index index, SearchSpace space, int length, int k) {
        this(index, space, length, k, cheapestWidth(index, new MismatchFinder(space), length, k));
    }

    PlaceCounter(Index index, SearchSpace space, int length, int k, int widest) {
        this.index = index;
        this.length = length;
        this.k = k;
        this.widest = widest;
        text = index.text();
        exact = index.newSearch();
        finder = new MismatchFinder(space);
        searcher = new Searcher(space, Criteria.mismatches(k));
        tally = new BlockTally(text, k);
        unique = new UniqueBlocks(index, length - widest + 1, k);
        recent = new RecentBlocks(index, length);
        letters = new byte[length];
        byDifferences = new long[text.contigs().genomeCount() * (k + 1)];
    }

    private static int cheapestWidth(Index index, MismatchFinder finder, int length, int k) {
        int most = Math.min(Math.min(BlockTally.WIDEST, length - k), 1 + (int) (WIDEST_SHARE * length));
        int best = 1;
        boolean isOneGenome = index.text().contigs().genomeCount() == 1;
        double least = SEARCH_COST + (isOneGenome ? finder.countingCost(length, k) : finder.findingCost(length, k));
        for (int width = 2; width <= most; width++) {
            double cost = (SEARCH_COST + finder.findingCost(length - width + 1, k)) / width;
            best = cost < least ? width : best;
            least = Math.min(least, cost);
        }
        return best;
    }

    /**
     * Stores in {@code target} the number of matches for each position in {@code [from, to)}. It is 0 where the read
     * would contain an N or run past a contig's end.
     */
    public void count(long from, long to, long[] target) {
        counts = target;
        first = from;
        Arrays.fill(counts, 0, (int) (to - from), 0);
        Breaks breaks = text.breaks();
        for (long start = from, run = breaks.runAtOrAfter(from);
                start < to;
                start = breaks.ends().get(run++)) {
            long end = Math.min(to, breaks.starts().get(run) - length + 1);
            for (long group = start; group < end; group += (long) GROUP * widest) {
                countGroup(group, Math.min(end, group + (long) GROUP * widest));
            }
        }
    }

    private void countGroup(long from, long to) {
        int blocks = (int) Math.ceilDiv(to - from, widest);
        for (int i = 0; i < blocks; i++) {
            infixes[i] = Math.min(to, from + (i + 1L) * widest) - 1;
        }
        unique.search(infixes, blocks);
        for (int i = 0; i < blocks; i++) {
            long block = from + (long) i * widest;
            int width = (int) (infixes[i] + 1 - block);
            if (unique.isUnique(i)) {
                Arrays.fill(counts, (int) (block - first), (int) (block - first) + width, 1);
            } else if (k == 0) {
                countExactly(block, width);
            } else {
                countWithinK(block, width);
            }
        }
    }

    private void countExactly(long block, int width) {
        setInfix(block, width);
        long onForward = exact.find(forward);
        long onReverse = exact.find(reverse);
        long places = Interval.size(onForward) + Interval.size(onReverse);
        if (width == 1) {
            counts[(int) (block - first)] = places;
        } else if (places > (long) PLACES_PER_LOOKUP * width) {
            countExactly(block, width / 2);
            countExactly(block + width / 2, width - width / 2);
        } else {
            tally.begin(block, width, forward.length());
            tallyInterval(onForward, false);
            tallyInterval(onReverse, true);
            tally.finish(counts, (int) (block - first));
        }
    }

    private void tallyInterval(long interval, boolean isReverse) {
        tally.turnTo(isReverse);
        for (long rank = Interval.start(interval); rank < Interval.end(interval); rank++) {
            tally.accept(index.suffixes().get(rank), 0);
        }
    }

    private void countWithinK(long block, int width) {
        int at = (int) (block - first);
        if (!recent.recall(block, width, counts, at)) {
            setInfix(block, width);
            long places = width == 1 ? countOne(at) : tallyPlaces(block, width);
            if (places >= WORTH_REMEMBERING) {
                recent.remember(block, width, counts, at);
            }
        }
    }

    private long countOne(int at) {
        searcher.setQuery(letters, 0, length);
        searcher.count(byDifferences);
        for (long count : byDifferences) {
            counts[at] += count;
        }
        return counts[at];
    }

    /**
     * Counts the matches of {@code width} consecutive reads, from position {@code block} on, with one search for the
     * part that they all share. Returns the number of matches of that part.
     */
    private long tallyPlaces(long block, int width) {
        tally.begin(block, width, forward.length());
        tally.turnTo(false);
        finder.find(forward, k, tally);
        tally.turnTo(true);
        finder.find(reverse, k, tally);
        tally.finish(counts, (int) (block - first));
        return tally.places();
    }

    private void setInfix(long block, int width) {
        int infixLength = length - width + 1;
        text.copyLetters(block + width - 1, infixLength, letters, 0);
        forward.set(letters, 0, infixLength);
        reverse.setReverseComplement(forward);
    }
}
