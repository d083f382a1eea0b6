package dev.tammar.align.internal.chain;

import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.search.Suffixes;
import java.util.Arrays;

/**
 * Looks up a batch of seeds of any length on both strands of the reference, and then locates the hits that the caller
 * requests.
 */
public final class SeedLookup {
    private final DoubleStrand source;
    private final TextStrands reference;
    private final Suffixes suffixes;
    private final SeedBatch batch;
    private final LongWork work;

    private int size;
    private long[] starts = new long[0];
    private int[] lengths = new int[0];

    // The suffix array intervals of each seed and its reverse complement, at 2 * seed and 2 * seed + 1. unfinished
    // lists those that are longer than the part searched so far.
    private long[] intervals = starts;
    private int[] unfinished = lengths;

    private int hits;
    private long[] hitPositions = starts;
    private int[] hitPatterns = lengths;

    /** Creates a lookup whose seeds are ranges of {@code source}. */
    public SeedLookup(DoubleStrand source, Index index, TextStrands reference, LongWork work) {
        this.source = source;
        this.reference = reference;
        this.work = work;
        suffixes = index.suffixes();
        batch = index.newSeedBatch();
    }

    public void clear() {
        size = hits = 0;
    }

    public int size() {
        return size;
    }

    /** Adds the seed of {@code length} bases at {@code start} of the source. It must contain only A, C, G and T. */
    public void add(long start, int length) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size + 64);
            lengths = Arrays.copyOf(lengths, starts.length);
            intervals = new long[2 * starts.length];
            unfinished = new int[2 * starts.length];
        }
        starts[size] = start;
        lengths[size++] = length;
    }

    public long start(int seed) {
        return starts[seed];
    }

    public int length(int seed) {
        return lengths[seed];
    }

    public void search() {
        work.seedsSearched += 2L * size;
        batch.clear();
        for (int pattern = 0; pattern < 2 * size; pattern++) {
            batch.add(word(pattern, 0), Math.min(lengths[pattern / 2], SeedBatch.MAX_LENGTH));
            unfinished[pattern] = pattern;
        }
        batch.search();
        for (int done = SeedBatch.MAX_LENGTH; batch.size() > 0; done += SeedBatch.MAX_LENGTH) {
            int count = 0;
            for (int i = 0; i < batch.size(); i++) {
                int pattern = unfinished[i];
                intervals[pattern] = batch.interval(i);
                if (lengths[pattern / 2] > done && Interval.size(intervals[pattern]) > 0) {
                    unfinished[count++] = pattern;
                }
            }
            batch.clear();
            for (int i = 0; i < count; i++) {
                int pattern = unfinished[i];
                int more = Math.min(lengths[pattern / 2] - done, SeedBatch.MAX_LENGTH);
                batch.addWithin(intervals[pattern], done, word(pattern, done), more);
            }
            batch.searchQueued();
        }
    }

    private long word(int pattern, int offset) {
        long start = starts[pattern / 2];
        return source.window(offset + (pattern % 2 == 0 ? start : source.mirror(start + lengths[pattern / 2])));
    }

    /** Returns a seed's number of hits on both strands. Call {@link #search} first. */
    public long count(int seed) {
        return Interval.size(intervals[2 * seed]) + Interval.size(intervals[2 * seed + 1]);
    }

    /**
     * Requests a seed's hits for {@link #locate}: all of them, or {@code most} evenly spaced ones, starting at one
     * chosen by {@code hash}.
     */
    public void ask(int seed, int most, int hash) {
        long count = count(seed);
        int taken = (int) Math.min(count, most);
        if (hits + taken > hitPositions.length) {
            hitPositions = Arrays.copyOf(hitPositions, 2 * (hits + taken));
            hitPatterns = Arrays.copyOf(hitPatterns, hitPositions.length);
        }
        long forward = Interval.size(intervals[2 * seed]);
        for (int i = 0; i < taken; i++) {
            long hit = taken == count ? i : Math.floorMod(hash + i * count / taken, count);
            hitPatterns[hits] = 2 * seed + (hit < forward ? 0 : 1);
            hitPositions[hits] = Interval.start(intervals[hitPatterns[hits]]) + (hit < forward ? hit : hit - forward);
            hits++;
        }
    }

    /** Finds the reference positions of the hits requested since the last call, and returns their number. */
    public int locate() {
        int count = hits;
        hits = 0;
        suffixes.locate(hitPositions, count);
        return count;
    }

    public int seedOf(int hit) {
        return hitPatterns[hit] / 2;
    }

    /** Returns a hit's start on the strand of the reference that matches its seed. */
    public long positionOf(int hit) {
        return hitPatterns[hit] % 2 == 0
                ? hitPositions[hit]
                : reference.mirror(hitPositions[hit] + lengths[seedOf(hit)]);
    }
}
