package dev.tammar.search.internal.mappability;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.index.internal.search.SeedBatch;

/**
 * Tells, for many blocks at once, which have an infix with no place but its own.
 *
 * <p>Idea: any place has one of k + 1 disjoint seeds exactly, so there is no other if each seed occurs once. That settles
 * most blocks of a genome, and as the seeds of all are searched in step, their cache misses overlap.
 */
final class UniqueBlocks {
    /** A seed is likely to be unique only if it is so much longer than the q-mers of the index's table. */
    private static final int BEYOND_TABLE = 4;

    private final PackedText text;
    private final SeedBatch batch;
    private final int seeds;
    private final int spacing;

    /** 0 if no seed is worth a search. */
    private final int seedLength;

    /** For infixes of at least a length, and k mismatches. */
    UniqueBlocks(Index index, int infixLength, int k) {
        text = index.text();
        batch = index.newSeedBatch();
        seeds = k + 1;
        spacing = infixLength / seeds;
        seedLength = spacing < index.qmerTable().q() + BEYOND_TABLE ? 0 : Math.min(spacing, SeedBatch.MAX_LENGTH);
    }

    /** Searches the seeds of so many infixes, by their starts. */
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

    /** False promises nothing. */
    boolean isUnique(int block) {
        long places = 0;
        for (int i = 2 * seeds * block; i < 2 * seeds * (block + 1) && seedLength > 0; i++) {
            places += Interval.size(batch.interval(i));
        }
        return places == seeds;
    }
}
