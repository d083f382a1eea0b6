package dev.tammar.mapper.internal.seed;

import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;
import dev.tammar.index.internal.search.Suffixes;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the seeds of reads and looks them up in the index. One instance serves one thread.
 *
 * <p>Idea: tile a read's span with disjoint seeds, so that each seed whose hits are verified adds to a proof. Most reads
 * need only a few, so the seeds with the rarest q-mers go first. Two adjacent seeds that are both common can be joined:
 * the longer seed's hits lie within the shorter seeds' intervals of the suffix array, and are far fewer.
 *
 * <p>The {@code request} methods only queue seeds. {@link #lookUp} then searches those of many reads in step, so that
 * their cache misses overlap.
 */
public final class Seeder {
    /** A count of seeds that stands for all of a read's seeds. */
    public static final int ALL = Integer.MAX_VALUE;

    private final Parameters parameters;
    private final SeedBatch batch;
    private final Suffixes suffixes;

    /** The reads whose newest tiles are yet to be put in the batch. */
    private final List<Read> tiled = new ArrayList<>();

    // For each seed in the batch that is being searched: its read's seeds, its number there, and its slot in the batch.
    private Seeds[] owners = new Seeds[64];
    private int[] numbers = new int[64];
    private int[] slots = new int[64];
    private long[] onlyHits = new long[64];
    private int waiting;
    private long searched;

    public Seeder(Index index, Parameters parameters) {
        this.parameters = parameters;
        batch = index.newSeedBatch();
        suffixes = index.suffixes();
    }

    /** The number of seeds looked up so far, counting each strand. */
    public long seedsSearched() {
        return searched;
    }

    /**
     * Tiles a read with its first seeds, and queues the rarest. A short read gets two seeds if each is still long
     * enough.
     */
    public void requestFirst(Read read) {
        int span = read.spanLength();
        int least = Math.min(span, span >= 2 * parameters.shortestSeedLength() ? 2 : 1);
        int tiles = Math.max(span / parameters.seedLength(), least);
        boolean needsFew = read.isPaired() && parameters.matesVouch();
        tile(read, tiles, needsFew ? parameters.get(Threshold.FIRST_SEEDS_OF_MATE) : Math.clamp((tiles + 1) / 2, 3, 8));
    }

    /**
     * Tiles the clipped part of a read. Clips are mostly adapter, so no seed is made short enough to have false hits.
     */
    public void requestClipped(Read read) {
        tile(read, Math.max(read.spanLength() / (parameters.shorterSeedLength() + 1), 1), ALL);
    }

    /** Queues the {@code count} rarest of a read's seeds that have not been looked up yet. */
    public void requestMore(Read read, int count) {
        Seeds seeds = read.seeds();
        seeds.hasRemaining = false;
        for (int seed = 0; seed < seeds.size(); seed++) {
            if (seeds.isSearched(seed)) {
                continue;
            }
            if (!seeds.isAmongRarest(seed, count)) {
                seeds.hasRemaining = true;
            } else {

                int length = seeds.length(seed);
                await(seeds, seed, batch.size());
                batch.addWithin(seeds.interval(seed, 0), 0, read.strand(0).bases.window(seeds.start(seed)), length);
                batch.addWithin(
                        seeds.interval(seed, 1),
                        0,
                        read.strand(1).bases.window(read.length() - seeds.end(seed)),
                        length);
            }
        }
    }

    /** Tiles a read again with shorter seeds, if more of them fit than of its first seeds. */
    public void requestShorter(Read read) {
        int span = read.spanLength();
        int first = Math.max(span / parameters.seedLength(), 2);
        int tiles = Math.min(
                Math.max(first + 1, span / parameters.shorterSeedLength()), span / parameters.shortestSeedLength());
        read.seeds().hasShorter = true;
        if (tiles > first) {
            tile(read, tiles, ALL);
        }
    }

    /** Joins each two adjacent common seeds among the read's newest into a longer seed. */
    public void requestLonger(Read read) {
        Seeds seeds = read.seeds();
        int end = seeds.size();
        for (int left = seeds.newest; left + 1 < end; left++) {
            if (seeds.canJoinNext(left, parameters.get(Threshold.COMMON_HITS))) {
                join(read, left, left + 1);
            }
        }
        seeds.newest = end;
        seeds.lengthenings++;
    }

    /**
     * Queues the seed made of two adjacent seeds. It is sought within the left seed's interval on the forward strand,
     * and within the right seed's on the reverse strand.
     */
    private void join(Read read, int left, int right) {
        Seeds seeds = read.seeds();
        seeds.add(seeds.start(left), seeds.end(right), seeds.firstTile(left));
        await(seeds, seeds.size() - 1, batch.size());
        batch.addWithin(
                seeds.interval(left, 0),
                seeds.length(left),
                read.strand(0).bases.window(seeds.end(left)),
                seeds.end(right) - seeds.end(left));
        batch.addWithin(
                seeds.interval(right, 1),
                seeds.length(right),
                read.strand(1).bases.window(read.length() - seeds.start(right)),
                seeds.start(right) - seeds.start(left));
    }

    /** Cuts a read's span into about {@code wanted} seeds, of which the {@code searchedAtOnce} rarest will be queued. */
    private void tile(Read read, int wanted, int searchedAtOnce) {
        Seeds seeds = read.seeds();
        seeds.newest = seeds.size();
        int tiles = Math.max(wanted, Math.ceilDiv(read.spanLength(), SeedBatch.MAX_LENGTH));
        int most = parameters.get(Threshold.MOST_SEEDS);
        int perRun = tiles <= most ? tiles : parameters.get(Threshold.SEEDS_PER_RUN);
        int runs = tiles <= most ? 1 : most / perRun;
        double tileLength = (double) read.spanLength() / tiles;
        for (int run = 0; run < runs; run++) {
            int first = run == 0 ? 0 : (int) ((long) (tiles - perRun) * run / (runs - 1));
            for (int tile = first; tile < first + perRun; tile++) {
                int start = read.spanStart() + (int) (tileLength * tile + 0.5);
                int end = read.spanStart() + (int) (tileLength * (tile + 1) + 0.5);
                seeds.add(start, end, tile);
            }
        }
        seeds.endTiling(searchedAtOnce);
        tiled.add(read);
    }

    /** Looks up all queued seeds, and stores their intervals of the suffix array with their reads. */
    public void lookUp() {
        int slot = batch.size();
        for (int i = 0; i < tiled.size(); i++) {
            addNewestTiles(tiled.get(i));
        }
        batch.readTable();
        for (int i = 0; i < tiled.size(); i++) {
            slot = queueRarest(tiled.get(i), slot);
        }
        tiled.clear();
        batch.searchQueued();
        storeResults();
        searched += 2L * waiting;
        waiting = 0;
        batch.clear();
    }

    /** Also locates the hit of each seed that has only one. In a compact index that takes several cache misses, which overlap here. */
    private void storeResults() {
        int unique = 0;
        for (int i = 0; i < waiting; i++) {
            long forward = batch.interval(slots[i]);
            long reverse = batch.interval(slots[i] + 1);
            owners[i].setIntervals(numbers[i], forward, reverse);
            owners[i].markSearched(numbers[i]);
            if (owners[i].hits(numbers[i]) == 1) {
                owners[unique] = owners[i];
                numbers[unique] = numbers[i];
                onlyHits[unique++] = Interval.start(Interval.size(forward) == 1 ? forward : reverse);
            }
        }
        suffixes.locate(onlyHits, unique);
        for (int i = 0; i < unique; i++) {
            owners[i].setOnlyHit(numbers[i], onlyHits[i]);
        }
    }

    private void addNewestTiles(Read read) {
        Seeds seeds = read.seeds();
        for (int seed = seeds.newest; seed < seeds.size(); seed++) {
            batch.add(read.strand(0).bases.window(seeds.start(seed)), seeds.length(seed));
            batch.add(read.strand(1).bases.window(read.length() - seeds.end(seed)), seeds.length(seed));
        }
    }

    /** Queues the rarest of a read's newest tiles, which lie in the batch from {@code firstSlot} on. Returns the next slot. */
    private int queueRarest(Read read, int firstSlot) {
        Seeds seeds = read.seeds();
        PackedQuery bases = read.strand(0).bases;
        for (int seed = seeds.newest, slot = firstSlot; seed < seeds.size(); seed++, slot += 2) {
            if (bases.hasOthers() && bases.basesFrom(seeds.start(seed), seeds.length(seed)) < seeds.length(seed)) {
                seeds.setIntervals(seed, Interval.EMPTY, Interval.EMPTY);
            } else {
                seeds.setIntervals(seed, batch.bucket(slot), batch.bucket(slot + 1));
            }
            if (seeds.hits(seed) == 0) {
                seeds.markSearched(seed);
            }
        }
        int count = seeds.searchedAtOnce;
        for (int seed = seeds.newest, slot = firstSlot; seed < seeds.size(); seed++, slot += 2) {
            if (seeds.isSearched(seed)) {
                continue;
            }
            if (seeds.isAmongRarest(seed, count)) {
                await(seeds, seed, slot);
                batch.queue(slot);
                batch.queue(slot + 1);
            } else {
                seeds.hasRemaining = true;
            }
        }
        return firstSlot + 2 * (seeds.size() - seeds.newest);
    }

    private void await(Seeds seeds, int seed, int slot) {
        if (waiting == owners.length) {
            owners = Arrays.copyOf(owners, 2 * waiting);
            numbers = Arrays.copyOf(numbers, 2 * waiting);
            slots = Arrays.copyOf(slots, 2 * waiting);
            onlyHits = new long[2 * waiting];
        }
        owners[waiting] = seeds;
        numbers[waiting] = seed;
        slots[waiting++] = slot;
    }
}
