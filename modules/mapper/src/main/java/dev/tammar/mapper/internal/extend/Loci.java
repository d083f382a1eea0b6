package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.GapFilter;
import dev.tammar.align.internal.GaplessAligner;
import dev.tammar.align.internal.GappedAligner;
import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.seed.Complexity;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Work;
import java.util.Arrays;

/**
 * The loci of one read. Every diagonal is aligned once without gaps, and then with gaps if that could bring it within a
 * margin of the best.
 *
 * <p>What the best locus pays outside the span, as for an adapter, the others will pay too. So they are judged by the
 * span alone, and a read with a tail keeps no more of them than a clean one.
 */
public final class Loci {
    /** The penalty of a read that has no locus. */
    public static final int NO_LOCUS = 1 << 28;

    private final PackedText text;
    private final Parameters parameters;
    private final Scoring scoring;
    private final GaplessAligner[] gapless = new GaplessAligner[2];
    private final boolean[] isFollowing = new boolean[2];
    private final GapFilter[] filters = new GapFilter[2];
    private final GappedAligner gapped;
    private final Budget budget;
    private final DiagonalSet aligned = new DiagonalSet();
    private Read read = new Read();
    private Locus[] pool = {new Locus()};
    private long[] queue = new long[pool.length];
    private int size;
    private Locus best = pool[0];
    private int bestPenalty;
    private int outsidePenalty;
    private int minScore;
    private int contig;

    private long verified;

    // Of the diagonal that was compared last.
    private int mismatches;
    private int spanEstimate;

    Loci(Index index, Parameters parameters, GappedAligner gapped, Budget budget) {
        this.budget = budget;
        text = index.text();
        this.parameters = parameters;
        scoring = parameters.scoring();
        Arrays.setAll(gapless, _ -> new GaplessAligner(index, scoring));
        Arrays.setAll(filters, _ -> new GapFilter(text, scoring));
        this.gapped = gapped;
    }

    void begin(Read newRead) {
        read = newRead;
        size = outsidePenalty = 0;
        bestPenalty = NO_LOCUS;
        minScore = parameters.minLocusScore(read.length());
        isFollowing[0] = isFollowing[1] = false;
        aligned.clear();
    }

    public int size() {
        return size;
    }

    public Locus get(int index) {
        return pool[index];
    }

    /** The first that was found of those with the least penalty. There must be a locus. */
    public Locus best() {
        return best;
    }

    public int bestPenalty() {
        return bestPenalty;
    }

    /** What the best locus pays for the bases outside the span. */
    public int outsidePenalty() {
        return outsidePenalty;
    }

    /** How many loci are within a margin of the best, itself included. */
    public int countWithin(int margin) {
        int count = 0;
        for (int i = 0; i < size; i++) {
            count += pool[i].penalty <= bestPenalty + margin ? 1 : 0;
        }
        return count;
    }

    boolean isCrowded() {
        return size >= parameters.mostLoci();
    }

    void countWork(Work work) {
        work.lociVerified += verified;
        for (GaplessAligner aligner : gapless) {
            work.kangarooJumps += aligner.kangaroo().jumps();
            work.rangeMinima += aligner.kangaroo().rangeMinima();
        }
    }

    /** Like {@link #verify}, for a hit from anywhere in the genome, which may be chance. */
    void verifyHit(int strand, int offset, int length, long position) {
        if (!isOnBest(strand, offset, position)
                && (length >= parameters.seedLength()
                        || !isChance(read.strand(strand), offset, length, position - offset))
                && compare(strand, position - offset, parameters.margin())) {
            align(strand, position - offset, position, isBeyondProof(mismatches, length));
        }
    }

    /** Keeps the diagonal on which a read offset matches a text position, if it might come within the margin. */
    void verify(int strand, int offset, long position, int margin) {
        if (!isOnBest(strand, offset, position) && compare(strand, position - offset, margin)) {
            align(strand, position - offset, position, false);
        }
    }

    private boolean isOnBest(int strand, int offset, long position) {
        return size > 0
                && best.firstDiagonal() == position - offset
                && best.strand == strand
                && position >= best.start
                && position < best.end;
    }

    /** Says whether a diagonal might come within the margin. */
    private boolean compare(int strand, long diagonal, int margin) {
        if (!isFollowing[strand]) {
            gapless[strand].follow(read.strand(strand));
            filters[strand].begin(read.strand(strand).bases);
            isFollowing[strand] = true;
        }
        verified++;
        mismatches = gapless[strand].moveTo(diagonal);
        spanEstimate = gapless[strand].estimateSpanPenalty();
        if (size < parameters.fewRivals() && spanEstimate > scoring.cheapestGap()) {
            spanEstimate = Math.max(spanEstimate - parameters.estimateAllowance(), scoring.cheapestGap());
        }
        return Math.min(mismatches * scoring.mismatchPenalty(), spanEstimate + outsidePenalty) <= bestPenalty + margin;
    }

    /** Whether a seed's hit matches no better than chance on both sides of the seed. */
    private boolean isChance(ReadStrand strand, int offset, int length, long diagonal) {
        int before = Math.min(offset, parameters.flankLength());
        int after = Math.min(read.length() - offset - length, parameters.flankLength());
        if (diagonal + offset < before) {
            return false;
        }
        int differingBefore = strand.countMismatches(offset - before, offset, text, diagonal);
        int differingAfter = strand.countMismatches(offset + length, offset + length + after, text, diagonal);
        return 3 * differingBefore >= before
                && 3 * differingAfter >= after
                && isBeyondProof(differingBefore + differingAfter, length);
    }

    /** Whether a place has more mismatches than the read has room for such seeds, so that no proof needs it. */
    private boolean isBeyondProof(int differing, int seedLength) {
        return differing * Math.min(seedLength, parameters.sensitiveSeedLength()) > read.spanLength() + differing;
    }

    private boolean isSimpleRepeatAlone(Locus locus) {
        return 2 * locus.alignedBases() < read.spanLength()
                && Complexity.isSimple(read.strand(locus.strand).bases, locus.readStart, locus.readEnd)
                && Complexity.informativeScore(read, locus) < parameters.minMateScore(read.length());
    }

    private void align(int strand, long diagonal, long position, boolean mayBeChance) {

        Contigs contigs = text.contigs();
        if (position < contigs.start(contig) || position >= contigs.end(contig)) {
            contig = contigs.contigAt(position);
        }
        if (aligned.contains(strand, contig, diagonal)) {
            return;
        }
        Locus locus = pool[size];
        locus.strand = strand;
        locus.contig = contig;
        locus.spanEstimate = spanEstimate;
        locus.triedUpTo = scoring.cheapestGap() - 1;
        locus.isMerged = false;
        gapless[strand].align(locus);
        locus.likelyPenalty = locus.penalty;
        if (locus.score < minScore
                || (mayBeChance && isSimpleRepeatAlone(locus))
                || (locus.penalty >= bestPenalty && isCrowded())
                || (locus.penalty > bestPenalty && best.hasGaps() && best.takesIn(locus))) {
            return;
        }
        aligned.add(strand, contig, diagonal);
        if (++size == pool.length) {
            growPool();
        }
        if (locus.penalty < bestPenalty) {
            setBest(locus);
        }
    }

    private void growPool() {
        pool = Arrays.copyOf(pool, 2 * size);
        for (int i = size; i < pool.length; i++) {
            pool[i] = new Locus();
        }
        queue = new long[pool.length];
    }

    private void setBest(Locus locus) {
        best = locus;
        bestPenalty = locus.penalty;
        outsidePenalty = read.spanLength() == read.length() ? 0 : Math.min(penaltyOutsideSpan(locus), bestPenalty);
    }

    private int penaltyOutsideSpan(Locus locus) {
        ReadStrand strand = read.strand(locus.strand);
        int before = scoring.clipPenalty(locus.readStart)
                + scoring.mismatchPenalty()
                        * strand.countMismatches(
                                locus.readStart,
                                Math.min(strand.spanStart, locus.readEnd),
                                text,
                                locus.firstDiagonal());
        int after = scoring.clipPenalty(read.length() - locus.readEnd)
                + scoring.mismatchPenalty()
                        * strand.countMismatches(
                                lastGaplessFrom(locus, strand.spanEnd), locus.readEnd, text, locus.lastDiagonal());
        return Math.min(before, scoring.clipPenalty(strand.spanStart))
                + Math.min(after, scoring.clipPenalty(read.length() - strand.spanEnd));
    }

    private static int lastGaplessFrom(Locus locus, int offset) {
        return Math.max(
                offset,
                locus.hasGaps()
                        ? locus.readEnd - Cigar.length(locus.cigar.get(locus.cigar.size() - 1))
                        : locus.readStart);
    }

    /**
     * Tries gaps on the loci in a stretch of the text that might then come within the margin and reach a score, the most
     * promising first.
     */
    void tryGaps(int margin, int leastScore, long from, long to) {
        int highestUseful = scoring.match() * read.length() - leastScore + 2 * scoring.clip();
        int queued = 0;
        for (int i = 0; i < size; i++) {
            Locus locus = pool[i];
            if (isPromising(locus, Math.min(bestPenalty + margin, highestUseful))
                    && locus.end > from
                    && locus.start < to) {
                queue[queued++] = ((long) (locus.penalty + locus.spanEstimate) << Integer.SIZE) | i;
            }
        }
        if (queued > 1) {
            Arrays.sort(queue, 0, queued);
        }
        boolean hasImproved = false;
        for (int i = 0; i < queued; i++) {
            Locus locus = pool[(int) queue[i]];
            int limit = Math.min(bestPenalty + margin, highestUseful);
            if (locus.isMerged || !isPromising(locus, limit)) {
                continue;
            }
            if (budget.allowsTrial(i == 0)) {
                hasImproved |= improve(locus, limit);
            } else {
                giveBenefitOfDoubt(locus);
                break;
            }
        }

        if (hasImproved) {
            removeMerged();
        }
    }

    /** The most promising of the loci that are left untried stands for them all. */
    private void giveBenefitOfDoubt(Locus untried) {

        budget.markSpent();
        if (2 * untried.score >= best.score && untried.overlapsOnRead(best)) {
            int hoped = Math.max(untried.spanEstimate + outsidePenalty, bestPenalty + parameters.leadOverUntried());
            untried.likelyPenalty = Math.min(untried.penalty, hoped);
        }
    }

    private boolean isPromising(Locus locus, int limit) {
        return locus.isUntriedAt(limit) && locus.spanEstimate + outsidePenalty <= limit;
    }

    private boolean improve(Locus locus, int limit) {
        ReadStrand strand = read.strand(locus.strand);
        GapFilter filter = filters[locus.strand];
        locus.triedUpTo = limit;
        if (outsidePenalty > 0 && locus.penalty > limit) {
            int spanLimit = limit - outsidePenalty;
            if (filter.leastPenalty(strand.spanStart, strand.spanEnd, locus.firstDiagonal(), spanLimit) > spanLimit) {
                return false;
            }
        }
        long cellsBefore = gapped.cells();
        boolean isImproved = gapped.improve(strand, filter, locus, budget.affordable(limit));
        budget.spendCells(gapped.cells() - cellsBefore);
        locus.likelyPenalty = locus.penalty;
        if (isImproved) {
            locus.triedUpTo = NO_LOCUS;
            merge(locus);
        }
        return isImproved;
    }

    /** An alignment with gaps joins diagonals that may be loci of their own. The best stays, and at a tie the older. */
    private void merge(Locus improved) {
        for (int i = 0; i < size; i++) {
            Locus other = pool[i];
            if (other != improved && !other.isMerged && other.penalty <= improved.penalty && improved.takesIn(other)) {
                improved.isMerged = true;
                return;
            }
        }
        for (int i = 0; i < size; i++) {
            pool[i].isMerged |= pool[i] != improved && improved.takesIn(pool[i]);
        }
        if (improved.penalty < bestPenalty) {
            setBest(improved);
        }
    }

    private void removeMerged() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            Locus locus = pool[i];
            if (!locus.isMerged) {
                pool[i] = pool[kept];
                pool[kept++] = locus;
            }
        }
        size = kept;
    }
}
