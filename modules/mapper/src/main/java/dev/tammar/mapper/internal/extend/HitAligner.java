package dev.tammar.mapper.internal.extend;

import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.search.Interval;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.Seeds;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Work;
import org.jspecify.annotations.Nullable;

/**
 * Turns hits into loci by aligning them: first without gaps, then with gaps where gaps could help. One instance serves
 * one thread.
 *
 * <p>Each method takes a {@code margin}, and drops the hits whose penalty must exceed the best locus's by more.
 */
public final class HitAligner {
    /** The text of this many hits is fetched before any is compared, so that the cache misses overlap. */
    private static final int PREFETCHED_HITS = 64;

    private final Index index;
    private final HitVerifier verifier;
    private final GapTrials gapTrials;
    private final Realignments realignments;
    private final @Nullable IntronTrials intronTrials;
    private final long[] positions = new long[PREFETCHED_HITS];

    /** Keeps the compiler from removing the loads that only warm the cache. */
    long prefetched;

    /** Creates an aligner. {@code introns} is null for reads of DNA. */
    public HitAligner(Index index, Parameters parameters, @Nullable IntronAligner introns) {
        intronTrials = introns == null ? null : new IntronTrials(introns, parameters);
        this.index = index;
        verifier = new HitVerifier(index, parameters);
        gapTrials = new GapTrials(index.text(), parameters);
        realignments = new Realignments(index.text(), parameters);
    }

    public void countWork(Work work) {
        verifier.countWork(work);
        work.gappedAlignments += gapTrials.alignments();
    }

    /** Verifies one in {@code stride} of a seed's hits on each strand, without gaps. */
    public void verifySeed(Evidence evidence, int seed, long stride, int margin) {
        Read read = evidence.read();
        Seeds seeds = read.seeds();
        verifier.turnTo(evidence);
        for (int strand = 0; strand < 2; strand++) {
            int offset = strand == 0 ? seeds.start(seed) : read.length() - seeds.end(seed);
            long rank = Interval.start(seeds.interval(seed, strand));
            long end = Interval.end(seeds.interval(seed, strand));
            if (seeds.hits(seed) == 1 && rank < end) {
                verifier.verifySeedHit(strand, offset, seeds.length(seed), seeds.onlyHit(seed), margin);
                return;
            }
            while (rank < end) {
                int count = 0;
                for (; count < PREFETCHED_HITS && rank < end; count++, rank += stride) {
                    positions[count] = rank;
                }
                index.suffixes().locate(positions, count);
                if (count > 1) {
                    prefetched = index.text().prefetch(positions, count, -offset, read.length() - 1 - offset);
                }
                for (int i = 0; i < count; i++) {
                    verifier.verifySeedHit(strand, offset, seeds.length(seed), positions[i], margin);
                }
            }
        }
    }

    /** Verifies the diagonal on which a read offset meets a text position, without gaps. */
    public void verifyHit(Evidence evidence, int strand, int offset, long position, int margin) {
        verifier.turnTo(evidence);
        verifier.verify(strand, offset, position, margin);
    }

    /** Verifies again, with a wider margin, the hits that were dropped narrowly. */
    public void verifyNearMisses(Evidence evidence, int margin) {
        NearMisses misses = evidence.nearMisses;
        for (int i = 0; i < misses.size(); i++) {
            verifyHit(evidence, misses.strand(i), misses.offset(i), misses.position(i), margin);
        }
    }

    /** Aligns with gaps the loci between two text positions that could then reach {@code leastScore}. Loci may be merged. */
    public void alignWithGaps(Evidence evidence, int margin, int leastScore, long from, long to) {
        if (intronTrials != null) {
            intronTrials.followKnown(evidence.read(), evidence.loci());
        }
        gapTrials.run(evidence, margin, leastScore, from, to);
        realignments.run(evidence.read(), evidence.loci(), margin);
        if (intronTrials != null) {
            intronTrials.seekNew(evidence.read(), evidence.loci(), margin);
        }
    }
}
