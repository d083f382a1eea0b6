package dev.tammar.mapper.internal.extend;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.Seeds;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the seeds whose hits were all verified prove, and what they suggest, about the places that were not seen.
 *
 * <p>Idea: an unseen place differs from the read in every such seed. So it has at least as many mismatches as there are
 * disjoint ones, which is the proof. It is also likely to trail the best locus by a mismatch for each of those seeds
 * that the best locus matches, which is the estimate that MAPQ uses.
 */
final class Proof {
    private final PackedText text;
    private final Parameters parameters;
    private Read read = new Read();

    /** The penalty to expect of a close copy of the best locus that was not seen. */
    int unseenPenalty;

    /** How many such copies there may be. */
    long unseenCopies;

    /** How far the best locus is expected to lead all such copies together. */
    int lead;

    /** The verified seeds, ordered by where they end. */
    private int[] verified = new int[16];

    private int size;
    private boolean[] isVerified = new boolean[16];
    /** No place with fewer mismatches than this is unseen, thanks to a lossless search. */
    private int provedOtherwise;

    /** The most verified seeds that do not overlap, or -1 if that has to be counted again. */
    private int disjoint;

    Proof(PackedText text, Parameters parameters) {
        this.text = text;
        this.parameters = parameters;
    }

    void begin(Read newRead) {
        read = newRead;
        while (size > 0) {
            isVerified[verified[--size]] = false;
        }
        provedOtherwise = disjoint = 0;
    }

    boolean has(int seed) {
        return seed < isVerified.length && isVerified[seed];
    }

    void add(int seed) {
        if (size == verified.length) {
            verified = Arrays.copyOf(verified, 2 * size);
        }
        Seeds seeds = read.seeds();
        int at = size++;
        for (; at > 0 && seeds.end(verified[at - 1]) > seeds.end(seed); at--) {
            verified[at] = verified[at - 1];
        }
        verified[at] = seed;
        if (seed >= isVerified.length) {
            isVerified = Arrays.copyOf(isVerified, 2 * seed);
        }
        isVerified[seed] = true;
        disjoint = -1;
    }

    /** Notes that a lossless search has verified every place with at most {@code mismatches} mismatches. */
    void addAllWithin(int mismatches) {
        provedOtherwise = Math.max(provedOtherwise, mismatches + 1);
    }

    /** Whether a seed contains a verified seed, and so can have no new hit. */
    boolean covers(int seed) {
        Seeds seeds = read.seeds();
        for (int i = 0; i < size && seeds.end(verified[i]) <= seeds.end(seed); i++) {
            if (seeds.start(verified[i]) >= seeds.start(seed)) {
                return true;
            }
        }
        return false;
    }

    /** No place of the whole read with fewer mismatches than this is unseen. */
    int leastUnseenMismatches() {
        disjoint = disjoint < 0 ? countDisjoint(null, false) : disjoint;
        return Math.max(provedOtherwise, disjoint);
    }

    /**
     * The same for places that may be spliced as the best locus is. A seed across one of its introns says nothing about
     * those: it has no hit there, however well they fit.
     */
    int leastUnseenDifferences(Loci loci) {
        boolean isSpliced =
                loci.size() > 0 && loci.best().hasGaps() && loci.best().intronBases() > 0;
        return isSpliced ? countDisjoint(loci.best(), false) : leastUnseenMismatches();
    }

    /** Updates what is expected of the unseen places, which are taken to pay outside the span what the best locus does. */
    void estimate(Loci loci) {
        unseenPenalty = loci.bestPenalty();
        unseenCopies = 1;
        lead = 0;
        if (loci.size() == 0 || loci.isCrowded()) {
            return;
        }

        int proved = leastUnseenDifferences(loci) * parameters.scoring().mismatchPenalty()
                + loci.outsidePenalty()
                - loci.ambiguityDiscount();
        int expected =
                loci.bestPenalty() + countDisjoint(loci.best(), true) * parameters.get(Threshold.LEAD_PER_SHARED_SEED);
        Seeds seeds = read.seeds();
        long copies = Long.MAX_VALUE;
        int end = 0;
        for (int seed = 0; seed < seeds.size(); seed++) {
            if (has(seed)) {
                continue;
            }
            if (matches(loci.best(), seed)) {
                // A close copy is a hit of most such seeds, so the rarest tells their number.
                copies = Math.min(copies, seeds.hits(seed));
            } else if (seeds.start(seed) >= end
                    && !crossesIntron(loci.best(), seed)
                    && isCommonVariant(loci.best(), seed)) {
                expected -= parameters.scoring().mismatchPenalty();
                end = seeds.end(seed);
            }
        }
        unseenPenalty = Math.max(proved, expected);
        unseenCopies = copies == Long.MAX_VALUE ? 1 : copies;
        lead = unseenPenalty - parameters.leadLostTo(unseenCopies) - loci.bestPenalty();
    }

    /** Counts the most verified seeds that do not overlap. Given a locus, it leaves out those across its introns. */
    private int countDisjoint(@Nullable Locus locus, boolean mustMatch) {
        Seeds seeds = read.seeds();
        int count = 0;
        int end = 0;
        for (int i = 0; i < size; i++) {
            if (seeds.start(verified[i]) >= end
                    && (locus == null
                            || (mustMatch ? matches(locus, verified[i]) : !crossesIntron(locus, verified[i])))) {
                end = seeds.end(verified[i]);
                count++;
            }
        }
        return count;
    }

    /** Whether an unverified seed that the locus mismatches has real hits elsewhere, which may then fit the read better. */
    private boolean isCommonVariant(Locus locus, int seed) {
        Seeds seeds = read.seeds();
        return seeds.isSearched(seed)
                && seeds.end(seed) - seeds.start(seed) >= parameters.seedLength()
                && seeds.end(seed) > locus.clippedBefore()
                && seeds.start(seed) < locus.clippedBefore() + locus.alignedBases();
    }

    private boolean crossesIntron(Locus locus, int seed) {
        if (!locus.hasGaps()) {
            return false;
        }
        Seeds seeds = read.seeds();
        int from = locus.strand == 0 ? seeds.start(seed) : read.length() - seeds.end(seed);
        return locus.hasIntronWithin(from, from + seeds.length(seed));
    }

    private boolean matches(Locus locus, int seed) {
        Seeds seeds = read.seeds();
        if (crossesIntron(locus, seed)) {
            return false;
        }
        if (locus.penalty == 0 || seeds.hits(seed) == 0) {
            return locus.penalty == 0;
        }
        int from = locus.strand == 0 ? seeds.start(seed) : read.length() - seeds.end(seed);
        int to = from + seeds.end(seed) - seeds.start(seed);
        long diagonal = locus.diagonalAt(from);
        return from >= locus.readStart
                && to <= locus.readEnd
                && diagonal + from >= locus.start
                && diagonal + to <= Math.min(locus.end, text.length())
                && read.strand(locus.strand).countMismatches(from, to, text, diagonal) == 0;
    }
}
