package dev.tammar.search.internal.mappability;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;

/**
 * A quick test, for many blocks of reads at once, of whether a block's shared infix matches the genome only at its own
 * position.
 *
 * <p>Idea: any match with at most k mismatches contains one of k + 1 disjoint seeds exactly. So if each seed occurs
 * only once, there is no other match. That settles most blocks of a genome, and the seeds of all blocks are looked up
 * together so that their cache misses overlap.
 */
final class UniqueBlocks {
    /**
     * A seed is likely to be unique only if it is at least this many bases longer than the k-mers of the index's lookup
     * table, whose length grows with the genome.
     */
    private static final int BEYOND_TABLE = 4;

    private final PackedText text;
    private final SeedBatch batch;
    private final int seeds;
    private final int spacing;

    /** The length of each seed, or 0 if the seeds would be too short to be worth looking up. */
    private final int seedLength;

    /**
     * Creates the test for blocks of reads that share at least {@code infixLength} bases, and for matches with at most
     * {@code k} mismatches.
     */
    UniqueBlocks(Index index, int infixLength, int k) {
        text = index.text();
        batch = index.newSeedBatch();
        seeds = k + 1;
        spacing = infixLength / seeds;
        seedLength = spacing < index.qmerTable().q() + BEYOND_TABLE ? 0 : Math.min(spacing, SeedBatch.MAX_LENGTH);
    }

    /**
     * Looks up the seeds of {@code count} blocks of consecutive reads. Each entry of {@code infixes} is the genome
     * position of the part that one block's reads share.
     */
    void search(long[] infixes, int count) {
        batch.clear();
        for (int block = 0; block < count && seedLength > 0; block++) {
            for (int seed = 0; seed < seeds; seed++) {
                long word = text.window(infixes[block] + (long) seed * spacing);
                batch.add(word, seedLength);
                batch.add(Bases.reverse(~word) << (2 * (Bases.PER_WORD - seedLength)), seedLength);
            }
        }
        batch.search();
    }

    /**
     * Whether the reads of this block, from the last {@link #search}, certainly match nowhere else in the genome. False
     * means only that the test could not tell.
     */
    boolean isUnique(int block) {
        long places = 0;
        for (int i = 2 * seeds * block; i < 2 * seeds * (block + 1) && seedLength > 0; i++) {
            places += Interval.size(batch.interval(i));
        }
        return places == seeds;
    }
}
