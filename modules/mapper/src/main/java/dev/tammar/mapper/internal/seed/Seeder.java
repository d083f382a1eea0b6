package dev.tammar.mapper.internal.seed;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.Arrays;

/**
 * Chooses a read's seeds and looks them up. One instance serves one thread.
 *
 * <p>Idea: tile the span with disjoint seeds, so that each one whose hits are verified adds to a proof. Most reads need
 * only half of them, so those with the rarest q-mers are searched first. Where two neighbours are both common, join
 * them: the longer seed's hits lie within the shorter ones' intervals of the suffix array, and are far fewer. Many
 * seeds are searched in step, so that their cache misses overlap.
 */
public final class Seeder {
    private final Parameters parameters;
    private final SeedBatch batch;

    // The seeds that wait for a search: their reads, their numbers there, and their forward strands' in the batch.
    private Seeds[] owners = new Seeds[64];
    private int[] numbers = new int[64];
    private int[] slots = new int[64];
    private int waiting;
    private long searched;
    private final Read[] alone = {new Read()};

    public Seeder(Index index, Parameters parameters) {
        this.parameters = parameters;
        batch = index.newSeedBatch();
    }

    /** So far, counting each strand. */
    public long seedsSearched() {
        return searched;
    }

    /** Gives some reads their first seeds, and searches the rarest. A short read gets two if they are not too short. */
    void seed(Read[] reads, int count) {
        for (int i = 0; i < count; i++) {
            int span = reads[i].spanLength();
            int least = Math.min(span, span >= 2 * parameters.shortestSeed() ? 2 : 1);
            tile(reads[i], Math.max(span / parameters.seedLength(), least));
        }
        batch.readTable();
        for (int i = 0, slot = 0; i < count; i++) {
            slot = queueRarest(
                    reads[i], slot, parameters.firstSeeds(reads[i].seeds().size()));
        }
        searchQueued();
    }

    /** The same for what a record clips. That is mostly adapter, so it gets no seed that would have false hits. */
    public void seedClipped(Read read) {
        tile(read, Math.max(read.spanLength() / (parameters.sensitiveSeedLength() + 1), 1));
        batch.readTable();
        queueRarest(read, 0, Integer.MAX_VALUE);
        searchQueued();
    }

    /** Searches those of a read's first seeds that were left, and says whether there were any. */
    public boolean searchTheRest(Read read) {

        Seeds seeds = read.seeds();
        for (int seed = 0; seed < seeds.size(); seed++) {
            if (!seeds.isSearched(seed) && isWorthSearching(read, seed)) {
                int length = seeds.end(seed) - seeds.start(seed);
                await(seeds, seed, batch.size());
                batch.addWithin(seeds.interval(seed, 0), 0, read.strand(0).bases.window(seeds.start(seed)), length);
                batch.addWithin(
                        seeds.interval(seed, 1),
                        0,
                        read.strand(1).bases.window(read.length() - seeds.end(seed)),
                        length);
            }
        }
        return searchQueued();
    }

    /** In a read that has no hit, a simple repeat with a common q-mer is slow to search for, and finds only chance. */
    private boolean isWorthSearching(Read read, int seed) {
        Seeds seeds = read.seeds();
        return seeds.hits(seed) <= parameters.commonQmerHits()
                || !seeds.areMostlyAbsent()
                || !Complexity.isSimple(read.strand(0).bases, seeds.start(seed), seeds.end(seed));
    }

    /** Adds shorter seeds than the first, once, if there is room for more of them. */
    public void addSensitive(Read read) {
        alone[0] = read;
        addSensitive(alone, 1);
    }

    void addSensitive(Read[] reads, int count) {
        for (int i = 0; i < count; i++) {
            reads[i].seeds().newest = reads[i].seeds().size();
            int span = reads[i].spanLength();
            int first = Math.max(span / parameters.seedLength(), 2);
            int tiles = Math.min(
                    Math.max(first + 1, span / parameters.sensitiveSeedLength()), span / parameters.shortestSeed());
            if (tiles > first && !reads[i].seeds().hasSensitive) {
                tile(reads[i], tiles);
            }
            reads[i].seeds().hasSensitive = true;
        }
        batch.readTable();
        for (int i = 0, slot = 0; i < count; i++) {
            slot = queueRarest(reads[i], slot, Integer.MAX_VALUE);
        }
        searchQueued();
    }

    /** Joins those neighbours among the newest seeds that are both common, and says whether there were any. */
    public boolean addLonger(Read read) {
        Seeds seeds = read.seeds();
        int end = seeds.size();
        for (int left = seeds.newest; left + 1 < end; left++) {
            if (seeds.firstTile(left) + 1 == seeds.firstTile(left + 1)
                    && seeds.isSearched(left)
                    && seeds.isSearched(left + 1)
                    && Math.min(seeds.hits(left), seeds.hits(left + 1)) > parameters.commonHits()) {
                join(read, left, left + 1);
            }
        }
        seeds.newest = end;
        return searchQueued();
    }

    /** On the forward strand the left seed grows by a tile, and on the reverse strand the right one. */
    private void join(Read read, int left, int right) {
        Seeds seeds = read.seeds();
        seeds.add(seeds.start(left), seeds.end(right), seeds.firstTile(left));
        await(seeds, seeds.size() - 1, batch.size());
        batch.addWithin(
                seeds.interval(left, 0),
                seeds.end(left) - seeds.start(left),
                read.strand(0).bases.window(seeds.end(left)),
                seeds.end(right) - seeds.end(left));
        batch.addWithin(
                seeds.interval(right, 1),
                seeds.end(right) - seeds.start(right),
                read.strand(1).bases.window(read.length() - seeds.start(right)),
                seeds.start(right) - seeds.start(left));
    }

    private void tile(Read read, int wanted) {
        read.seeds().newest = read.seeds().size();
        int tiles = Math.max(wanted, Math.ceilDiv(read.spanLength(), SeedBatch.MAX_LENGTH));
        int runs = tiles <= parameters.mostSeeds() ? 1 : parameters.mostSeeds() / parameters.seedsPerRun();
        int perRun = runs == 1 ? tiles : parameters.seedsPerRun();
        double tileLength = (double) read.spanLength() / tiles;
        for (int run = 0; run < runs; run++) {
            int first = run == 0 ? 0 : (int) ((long) (tiles - perRun) * run / (runs - 1));
            for (int tile = first; tile < first + perRun; tile++) {
                int start = read.spanStart() + (int) (tileLength * tile + 0.5);
                int end = read.spanStart() + (int) (tileLength * (tile + 1) + 0.5);
                read.seeds().add(start, end, tile);
                batch.add(read.strand(0).bases.window(start), end - start);
                batch.add(read.strand(1).bases.window(read.length() - end), end - start);
            }
        }
        read.seeds().endTiling();
    }

    /** Queues so many of a read's newest tiles, which lie in the batch from a slot on. Returns the slot after them. */
    private int queueRarest(Read read, int firstSlot, int count) {
        Seeds seeds = read.seeds();
        PackedQuery bases = read.strand(0).bases;
        for (int seed = seeds.newest; seed < seeds.size(); seed++) {
            int slot = firstSlot + 2 * (seed - seeds.newest);
            int length = seeds.end(seed) - seeds.start(seed);
            if (bases.hasOthers() && bases.basesFrom(seeds.start(seed), length) < length) {
                seeds.setIntervals(seed, Interval.EMPTY, Interval.EMPTY);
            } else {
                seeds.setIntervals(seed, batch.bucket(slot), batch.bucket(slot + 1));
            }
        }
        for (int seed = seeds.newest; seed < seeds.size(); seed++) {
            int slot = firstSlot + 2 * (seed - seeds.newest);
            if (seeds.hits(seed) == 0) {
                seeds.markSearched(seed);
            } else if (count >= seeds.size() ? isWorthSearching(read, seed) : seeds.countRarer(seed) < count) {
                await(seeds, seed, slot);
                batch.queue(slot);
                batch.queue(slot + 1);
            }
        }
        return firstSlot + 2 * (seeds.size() - seeds.newest);
    }

    private void await(Seeds seeds, int seed, int slot) {
        if (waiting == owners.length) {
            owners = Arrays.copyOf(owners, 2 * waiting);
            numbers = Arrays.copyOf(numbers, 2 * waiting);
            slots = Arrays.copyOf(slots, 2 * waiting);
        }
        owners[waiting] = seeds;
        numbers[waiting] = seed;
        slots[waiting++] = slot;
    }

    /** Says whether any seed was waiting. */
    private boolean searchQueued() {
        int count = waiting;
        batch.searchQueued();
        for (int i = 0; i < count; i++) {
            owners[i].setIntervals(numbers[i], batch.interval(slots[i]), batch.interval(slots[i] + 1));
            owners[i].markSearched(numbers[i]);
        }
        searched += 2L * count;
        waiting = 0;
        batch.clear();
        return count > 0;
    }
}
