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
 * <p>Idea: an unseen place differs from the read in every verified seed. So it has at least as many mismatches as there
 * are disjoint verified seeds, which is the proof. It is also likely to trail the best locus by one mismatch for each
 * verified seed that the best locus matches, which is the estimate that MAPQ uses.
 */
final class Proof {
    private final PackedText text;
    private final Parameters parameters;
    private Read read = new Read();

    /** The penalty to expect of a close copy of the best locus that was not seen. */
    int unseenPenalty;

    /** The possible number of unseen close copies of the best locus. */
    long unseenCopies;

    /** By how much the best locus is expected to outscore the unseen copies, taken together. */
    int lead;

    /** The verified seeds, ordered by where they end. */
    private int[] verified = new int[16];

    private int size;
    private boolean[] isVerified = new boolean[16];
    /** A lossless search has verified every place with fewer mismatches than this. */
    private int provedOtherwise;

    /** The size of the largest set of disjoint verified seeds, or -1 if it has to be counted again. */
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

    /** Returns a lower bound on the mismatches of any unseen gapless alignment of the whole read. */
    int leastUnseenMismatches() {
        disjoint = disjoint < 0 ? countDisjoint(null, false) : disjoint;
        return Math.max(provedOtherwise, disjoint);
    }

    /**
     * Like {@link #leastUnseenMismatches}, but the unseen places may be spliced as the best locus is. A seed across an
     * intron is not counted, because it has no hit at such a place however well the read fits.
     */
    int leastUnseenDifferences(Loci loci) {
        boolean isSpliced =
                loci.size() > 0 && loci.best().hasGaps() && loci.best().intronBases() > 0;
        return isSpliced ? countDisjoint(loci.best(), false) : leastUnseenMismatches();
    }

    /**
     * Updates the estimates for unseen places. Outside the read's span they are assumed to fit as well as the best
     * locus.
     */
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

    /**
     * Returns the size of the largest set of disjoint verified seeds. Given a locus, it skips the seeds that cross its
     * introns, or with {@code mustMatch} all seeds that the locus does not match.
     */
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
