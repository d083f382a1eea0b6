package dev.tammar.align.internal.chain;

import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.search.Suffixes;
import java.util.Arrays;

/** Looks up a batch of seeds of any length on both strands of the reference, and then the hits that are asked for. */
public final class SeedLookup {
    private final DoubleStrand source;
    private final TextStrands reference;
    private final Suffixes suffixes;
    private final SeedBatch batch;
    private final LongWork work;

    private int size;
    private long[] starts = new long[0];
    private int[] lengths = new int[0];

    // For each seed, and then for its reverse complement: the interval. And those whose search goes on.
    private long[] intervals = starts;
    private int[] unfinished = lengths;

    private int hits;
    private long[] hitPositions = starts;
    private int[] hitPatterns = lengths;

    /** The seeds are stretches of {@code source}. */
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

    /** Adds a seed, all of whose letters are bases. */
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

    /** A seed's hits on both strands, once it is searched. */
    public long count(int seed) {
        return Interval.size(intervals[2 * seed]) + Interval.size(intervals[2 * seed + 1]);
    }

    /** Asks for a seed's hits: all of them, or {@code most} at even steps from one that a hash picks. */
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

    /** Finds the positions of the hits that were asked for since the last call, and returns how many they are. */
    public int locate() {
        int count = hits;
        hits = 0;
        suffixes.locate(hitPositions, count);
        return count;
    }

    public int seedOf(int hit) {
        return hitPatterns[hit] / 2;
    }

    /** Where a hit starts, on the strand of the reference that reads as its seed does. */
    public long positionOf(int hit) {
        return hitPatterns[hit] % 2 == 0
                ? hitPositions[hit]
                : reference.mirror(hitPositions[hit] + lengths[seedOf(hit)]);
    }
}
