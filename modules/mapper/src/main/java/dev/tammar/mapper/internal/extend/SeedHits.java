package dev.tammar.mapper.internal.extend;

import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.Seeds;

/** Takes a seed's hits from the suffix array to the verifier. */
final class SeedHits {
    /** The hits whose text is fetched before any is compared, so that the cache misses overlap. */
    private static final int PREFETCH = 64;

    private final Index index;
    private final HitVerifier verifier;
    private final long[] positions = new long[PREFETCH];

    /** Keeps the loads that only warm the cache from being optimised away. */
    long prefetched;

    SeedHits(Index index, HitVerifier verifier) {
        this.index = index;
        this.verifier = verifier;
    }

    /** Verifies one in so many hits on each strand, for a margin beyond the best locus. */
    void verify(Read read, int seed, long step, int margin) {
        Seeds seeds = read.seeds();
        int length = seeds.end(seed) - seeds.start(seed);
        for (int strand = 0; strand < 2; strand++) {
            int offset = strand == 0 ? seeds.start(seed) : read.length() - seeds.end(seed);
            long rank = Interval.start(seeds.interval(seed, strand));
            long end = Interval.end(seeds.interval(seed, strand));
            while (rank < end) {
                int count = 0;
                for (; count < PREFETCH && rank < end; count++, rank += step) {
                    positions[count] = rank;
                }
                index.suffixes().locate(positions, count);
                if (count > 1) {
                    prefetched = index.text().prefetch(positions, count, -offset, read.length() - 1 - offset);
                }
                for (int i = 0; i < count; i++) {
                    verifier.verifySeedHit(strand, offset, length, positions[i], margin);
                }
            }
        }
    }
}
