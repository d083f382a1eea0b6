package dev.tammar.mapper.internal;

import dev.tammar.align.internal.GaplessAligner;
import dev.tammar.align.internal.Scoring;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import java.util.Arrays;

/**
 * Searches the seeds that a group of reads will need, all in step, so that their cache misses overlap.
 *
 * <p>Idea: how many seeds a read needs depends on its best place. So search a few, count the mismatches at the place of
 * the rarest, and search as many more as that calls for. This is a guess: {@link ReadSearch} makes up for any too few.
 */
final class SeedScout {
    /** Enough reads to overlap misses, and still in cache when they are mapped. */
    private static final int GROUP = 128;

    private static final int FIRST_SEEDS = 2;

    private final Index index;
    private final SeedPlan plan;
    private final SeedBatch seeds;
    private final GaplessAligner gapless;
    private final int mismatch;

    private final Read[] group = new Read[GROUP + 1];
    private final int[] fewestMismatches = new int[group.length];
    private final int[] unfinished = new int[group.length];

    SeedScout(Index index, SeedBatch seeds, Scoring scoring) {
        this.index = index;
        this.seeds = seeds;
        plan = SeedPlan.of(index);
        gapless = new GaplessAligner(index.text(), scoring);
        mismatch = scoring.mismatch();
        Arrays.setAll(group, _ -> new Read(seeds));
    }

    Read read(int member) {
        return group[member];
    }

    /** Packs the next reads, never parting mates, and searches their seeds. Returns how many reads. */
    int nextGroup(ReadBatch reads, int from) {
        int size = Math.min(GROUP, reads.size() - from);
        size += reads.startsPair(from + size - 1) ? 1 : 0;
        seeds.clear();
        for (int i = 0; i < size; i++) {
            request(reads, from + i, group[i]);
        }
        seeds.readTable();
        for (int i = 0; i < size; i++) {
            queueFirstSeeds(i);
        }
        for (int left = size; left > 0; left = queueMoreSeeds(reads, left)) {
            seeds.searchQueued();
        }
        return size;
    }

    private void request(ReadBatch reads, int row, Read read) {
        read.set(reads, row, 0, reads.bases().length(row));
        read.tiling.request(read.isLong() ? 0 : plan.count(read.length()));
    }

    private void queueFirstSeeds(int member) {
        Tiling tiling = group[member].tiling;
        tiling.takeBucketSizes();
        tiling.queue(0, FIRST_SEEDS);
        tiling.queue(1, FIRST_SEEDS);
        fewestMismatches[member] = group[member].length();
        unfinished[member] = member;
    }

    /** Returns for how many of the unfinished reads there are more. */
    private int queueMoreSeeds(ReadBatch reads, int count) {
        int left = 0;
        for (int i = 0; i < count; i++) {
            int member = unfinished[i];
            unfinished[left] = member;
            left += queueMoreSeeds(reads, group[member], member) ? 1 : 0;
        }
        return left;
    }

    private boolean queueMoreSeeds(ReadBatch reads, Read read, int member) {
        read.tiling.collect();
        if (fewestMismatches[member] > read.tiling.count()) {
            fewestMismatches[member] = Math.min(mismatchesAtRarest(read, 0), mismatchesAtRarest(read, 1));
        }
        int margin = reads.isPaired(read.row) ? ReadSearch.MATE_MARGIN : Mapq.MARGIN;
        return read.tiling.queueUpTo(Math.ceilDiv(fewestMismatches[member] * mismatch + margin, mismatch));
    }

    private int mismatchesAtRarest(Read read, int strand) {
        if (!read.tiling.hasRareUnverified(strand)) {
            return read.length();
        }
        int seed = read.tiling.rarest(strand);
        long interval = read.tiling.interval(strand, seed);
        int fewest = read.length();
        for (long rank = Interval.start(interval); rank < Interval.end(interval); rank++) {
            long diagonal = index.suffixes().get(rank) - read.tiling.offset(seed);
            fewest = Math.min(fewest, gapless.countMismatches(read.strand(strand), diagonal));
        }
        return fewest;
    }
}
