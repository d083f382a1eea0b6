package dev.tammar.mapper.internal;

import dev.tammar.align.internal.GapFilter;
import dev.tammar.align.internal.GaplessAligner;
import dev.tammar.align.internal.GappedAligner;
import dev.tammar.align.internal.Hit;
import dev.tammar.align.internal.Scoring;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The places examined for one read, each aligned as well as it deserves: every diagonal once and without gaps, and then
 * with gaps where that could bring it near the best.
 */
final class Candidates {
    /** The penalty of a read that has no hit. */
    static final int NO_HIT = 1 << 24;

    /** Past so many hits only a new best one is kept, and the read counts as unplaceable. */
    private static final int CROWD = 4096;

    /** A hit that scores less is chance, even within an insert's length of its mate. */
    private static final int WEAKEST_SCORE = 15;

    /** Up to this penalty, gaps cost less to try than another seed. A trial costs the square of the penalty. */
    private static final int CHEAP_GAPS = 30;

    // For a read, and for each round of seeds.
    private static final int MOST_CHEAP_TRIALS = 200;
    private static final int MOST_COSTLY_TRIALS = 40;

    private final PackedText text;
    private final GaplessAligner gapless;
    private final GapFilter[] filters = new GapFilter[2];
    private final GappedAligner gapped;
    private final DiagonalSet seen = new DiagonalSet();
    private final TrialQueue queue = new TrialQueue();
    private final int chanceScore;
    private final List<Hit> pool = new ArrayList<>();

    private Read read;
    private int size;

    /** Whether gaps might lower the penalty of any hit. */
    private boolean hasOpenHit;

    private int bestPenalty;
    private int weakestScore;
    private int minScore;
    private int cheapTrials;
    private int contig;
    private int sharedSeeds;
    private int sharedAtPenalty;

    Candidates(PackedText text, Scoring scoring, SeedPlan seeds, GappedAligner gapped, Read idle) {
        this.read = idle;
        this.text = text;
        this.gapless = new GaplessAligner(text, scoring);
        Arrays.setAll(filters, _ -> new GapFilter(text, scoring));
        this.gapped = gapped;
        this.chanceScore = seeds.chanceLength() + 3;
    }

    void begin(Read newRead, int newMinScore) {
        read = newRead;
        size = sharedSeeds = 0;
        hasOpenHit = false;
        minScore = newMinScore;
        cheapTrials = MOST_CHEAP_TRIALS;
        bestPenalty = NO_HIT;
        weakestScore = Math.min(minScore, WEAKEST_SCORE);
        seen.clear();
        filters[0].begin(read.strand(0));
        filters[1].begin(read.strand(1));
    }

    Read read() {
        return read;
    }

    int size() {
        return size;
    }

    Hit get(int index) {
        return pool.get(index);
    }

    int bestPenalty() {
        return bestPenalty;
    }

    /** How many verified seeds of one tiling, this or an earlier one, the best hit matches exactly on both strands. */
    int seedsSharedWithBest() {
        sharedSeeds = Math.max(sharedAtPenalty == bestPenalty ? sharedSeeds : 0, countShared(read.tiling));
        sharedAtPenalty = bestPenalty;
        return sharedSeeds;
    }

    private int countShared(Tiling tiling) {
        Hit best = best();
        int same = 0;
        int opposite = 0;
        PackedQuery query = read.strand(best.strand);
        for (int seed = 0; seed < tiling.count(); seed++) {
            int from = tiling.offset(seed);
            int to = tiling.offset(seed + 1);
            same += tiling.isVerified(best.strand, seed) && gapless.isExact(query, best, from, to) ? 1 : 0;
            opposite += tiling.isVerified(1 - best.strand, seed)
                            && gapless.isExact(query, best, query.length() - to, query.length() - from)
                    ? 1
                    : 0;
        }
        return Math.min(same, opposite);
    }

    /** The least that any hit but the best could come to, with gaps. */
    int rivalPenalty() {
        Hit best = best();
        int least = NO_HIT;
        for (int i = 0; i < size; i++) {
            Hit hit = get(i);
            if (hit != best) {
                least = Math.min(least, hit.isFinal ? hit.penalty : Math.min(hit.penalty, hit.hopedPenalty));
            }
        }
        return least;
    }

    /** The least that a hit could come to with gaps that have not been tried. */
    int untriedPenalty() {
        int least = NO_HIT;
        for (int i = 0; i < size; i++) {
            least = Math.min(least, get(i).isFinal ? NO_HIT : get(i).hopedPenalty);
        }
        return least;
    }

    /** Whether a hit other than the best lies within a distance of a text position. */
    boolean hasRivalNear(long position, int distance) {
        Hit best = best();
        for (int i = 0; i < size; i++) {
            if (get(i) != best && get(i).end + distance > position && get(i).start - distance <= position) {
                return true;
            }
        }
        return false;
    }

    /** The first of the hits with the least penalty. There must be a hit. */
    Hit best() {
        int index = 0;
        while (get(index).penalty > bestPenalty) {
            index++;
        }
        return get(index);
    }

    boolean isCrowded() {
        return size >= CROWD;
    }

    /** Examines the diagonal on which a read offset matches a text position, if it might come within the margin. */
    void examine(int strand, int offset, long position, int margin) {
        long diagonal = position - offset;
        if (size > 0 && get(0).pairsWithoutGaps(strand, offset, position)) {
            return;
        }
        PackedQuery query = read.strand(strand);
        int limit = bestPenalty + margin;
        int hoped = gapless.hopedPenalty(query, diagonal, limit);
        if (hoped <= limit && filters[strand].canExceed(limit)) {
            hoped = Math.max(hoped, filters[strand].leastPenalty(0, query.length(), diagonal, limit));
        }
        if (hoped <= limit) {
            align(strand, diagonal, position, hoped);
        }
    }

    private void align(int strand, long diagonal, long position, int hoped) {
        Hit hit = draft(strand, position);
        if (!seen.contains(strand, hit.contig, diagonal)) {
            gapless.align(read.strand(strand), diagonal, hit);
            hit.hopedPenalty = Math.min(hoped, hit.penalty);
            keep(hit, diagonal);
        }
    }

    /** Takes a place of the whole read whose mismatches are already counted. */
    void addWhole(int strand, long position, int mismatches) {
        Hit hit = draft(strand, position);
        gapless.place(read.length(), position, mismatches, hit);
        keep(hit, position);
    }

    private Hit draft(int strand, long position) {
        if (size == pool.size()) {
            pool.add(new Hit());
        }
        Contigs contigs = text.contigs();
        if (position < contigs.start(contig) || position >= contigs.end(contig)) {
            contig = contigs.contigAt(position);
        }
        Hit hit = get(size);
        hit.strand = strand;
        hit.contig = contig;
        return hit;
    }

    private void keep(Hit hit, long diagonal) {
        if (hit.score(read.length()) >= weakestScore && (!isCrowded() || hit.penalty < bestPenalty)) {
            seen.add(hit.strand, hit.contig, diagonal);
            bestPenalty = Math.min(bestPenalty, hit.penalty);
            hasOpenHit |= !hit.isFinal;
            size++;
        }
    }

    /** Tries gaps on the hits that they might bring within the margin of the best, as far as that is cheap. */
    void tryCheapGaps(int margin) {
        cheapTrials -= tryGaps(margin, CHEAP_GAPS, cheapTrials, 0, Long.MAX_VALUE, leastAnchorScore());
    }

    /** The same at any cost, for the longest of the hits that could then be reported. */
    void tryGaps(int margin) {
        tryCostlyGaps(margin, MOST_COSTLY_TRIALS);
    }

    /** The same, but at any cost only for the best hit that has not had its trial. */
    void tryGapsOnBest(int margin) {
        tryCostlyGaps(margin, 1);
    }

    private void tryCostlyGaps(int margin, int mostTrials) {
        tryCheapGaps(margin);
        int mappable = read.length() - minScore + Scoring.CLIP;
        if (Math.min(mappable, bestPenalty + margin) > CHEAP_GAPS) {
            tryGaps(margin, mappable, mostTrials, 0, Long.MAX_VALUE, leastAnchorScore());
        }
    }

    /** The same for the hits in a stretch of the text so short that none is there by chance. */
    void tryGapsWithin(int margin, long from, long to) {
        tryGaps(margin, NO_HIT, MOST_COSTLY_TRIALS, from, to, 0);
    }

    private int leastAnchorScore() {
        return Math.min(chanceScore, read.length() / 3);
    }

    /** Returns the number of trials. A success may lower the limit and merge hits, so the rest then queue anew. */
    private int tryGaps(int margin, int ceiling, int mostTrials, long from, long to, int leastScore) {
        int trials = 0;
        for (boolean improved = hasOpenHit; improved && trials < mostTrials; ) {
            int limit = Math.min(bestPenalty + margin, ceiling);
            queuePromising(limit, from, to, leastScore);
            for (improved = false; !improved && trials < mostTrials && !queue.isEmpty(); trials++) {
                improved = improve(get(queue.takeCheapest()), limit);
            }
        }
        return trials;
    }

    /** Far from the whole read's score, what the filters hope for says little. */
    private void queuePromising(int limit, long from, long to, int leastScore) {
        int hopeWeight = limit <= CHEAP_GAPS ? 2 : 0;
        queue.clear();
        hasOpenHit = false;
        for (int i = 0; i < size; i++) {
            Hit hit = get(i);
            hasOpenHit |= !hit.isFinal;
            if (!hit.isFinal
                    && hit.hopedPenalty <= limit
                    && hit.end > from
                    && hit.start < to
                    && hit.score(read.length()) >= leastScore) {
                queue.add(i, hit.penalty + hopeWeight * hit.hopedPenalty);
            }
        }
    }

    private boolean improve(Hit hit, int limit) {
        if (!gapped.improve(read.strand(hit.strand), filters[hit.strand], hit, limit)) {
            hit.hopedPenalty = limit + 1;
            return false;
        }
        bestPenalty = Math.min(bestPenalty, hit.penalty);
        mergeLocus(hit);
        return true;
    }

    /** A gapped hit joins diagonals that may be hits of their own. The best of them stays, and at a tie the older. */
    private void mergeLocus(Hit improved) {
        boolean beaten = false;
        for (int i = 0; i < size; i++) {
            beaten |= get(i) != improved && get(i).sharesAnEndWith(improved) && get(i).penalty <= improved.penalty;
        }
        for (int i = size - 1; i >= 0; i--) {
            boolean isImproved = get(i) == improved;
            if (beaten ? isImproved : !isImproved && get(i).sharesAnEndWith(improved)) {
                Collections.swap(pool, i, --size);
            }
        }
    }
}
