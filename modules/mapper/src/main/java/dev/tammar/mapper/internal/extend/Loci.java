package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;
import java.util.Arrays;

/**
 * The loci of one read, and the best of them.
 *
 * <p>Every locus pays about the same for the bases outside the read's span, such as an adapter. So loci are judged by
 * the span alone, and a read with a tail keeps no more of them than a clean one.
 */
public final class Loci {
    /** The penalty of a read that has no locus. */
    public static final int NO_LOCUS = 1 << 28;

    /** A pool that one read has grown past this size is dropped, as a thread holds the loci of many reads. */
    private static final int LARGEST_KEPT_POOL = 512;

    private final PackedText text;
    private final Parameters parameters;
    private Read read = new Read();
    private Locus[] pool = {new Locus()};
    private int size;
    private Locus best = pool[0];
    private int bestPenalty;
    private int outsidePenalty;
    private int ambiguityDiscount;
    private int changes;

    Loci(PackedText text, Parameters parameters) {
        this.text = text;
        this.parameters = parameters;
    }

    void begin(Read newRead) {
        read = newRead;
        size = outsidePenalty = 0;
        changes++;
        if (pool.length > LARGEST_KEPT_POOL) {
            pool = Arrays.copyOf(pool, LARGEST_KEPT_POOL);
        }
        bestPenalty = NO_LOCUS;
        Scoring scoring = parameters.scoring();
        ambiguityDiscount = scoring.ambiguous() < scoring.mismatch()
                ? (scoring.mismatch() - scoring.ambiguous()) * read.countAmbiguous()
                : 0;
    }

    public int size() {
        return size;
    }

    /**
     * Returns a counter that grows whenever a locus is added, removed or rescored. Results derived from the loci stay
     * valid until it does.
     */
    public int changes() {
        return changes;
    }

    public Locus get(int index) {
        return pool[index];
    }

    /** The locus with the least penalty, and at a tie the one found first. It means nothing if there is no locus. */
    Locus best() {
        return best;
    }

    public int bestPenalty() {
        return bestPenalty;
    }

    /** How much the fast aligners overcharge for the read's Ns, which they price as mismatches. */
    int ambiguityDiscount() {
        return ambiguityDiscount;
    }

    /** The highest penalty, as the fast aligners count it, of a locus that may be within a margin of the best. */
    int limit(int margin) {
        return bestPenalty + margin + ambiguityDiscount;
    }

    /** The part of {@link #limit} that is left for the bases inside the span. */
    public int spanLimit(int margin) {
        return limit(margin) - outsidePenalty;
    }

    /** The best locus's penalty for the bases outside the read's span. */
    public int outsidePenalty() {
        return outsidePenalty;
    }

    /** The best locus's penalty for the bases inside the read's span. */
    public int spanPenalty() {
        return bestPenalty - outsidePenalty;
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
        return size >= parameters.get(Threshold.MOST_LOCI);
    }

    /** Whether even the best locus is no closer than the copies of an old repeat are to each other. */
    boolean isBestPoor() {
        Scoring scoring = parameters.scoring();
        int span = read.spanLength();
        int poorPenalty = span * scoring.mismatchPenalty() / parameters.get(Threshold.POOR_BASES_PER_MISMATCH);
        return size > 0 && best.score < span * scoring.match() - poorPenalty;
    }

    /** Returns a locus to fill in. It joins the loci only when {@link #keepDraft} is called. */
    Locus draft() {
        return pool[size];
    }

    /** Keeps the draft and returns true, unless it is a part of the best locus or there are too many loci already. */
    boolean keepDraft() {
        Locus locus = draft();
        if ((locus.penalty >= bestPenalty && isCrowded())
                || (locus.penalty > bestPenalty && best.hasGaps() && best.takesIn(locus))) {
            return false;
        }
        if (++size == pool.length) {
            pool = Arrays.copyOf(pool, 2 * size);
            for (int i = size; i < pool.length; i++) {
                pool[i] = new Locus();
            }
        }
        offerAsBest(locus);
        return true;
    }

    /**
     * Accepts a locus that has been realigned with gaps. It may now cover the diagonals of other loci, which are then
     * duplicates. The best duplicate is kept (the older at a tie), and the others are marked as merged.
     */
    void acceptGapped(Locus improved) {
        improved.triedUpTo = NO_LOCUS;
        improved.damageCredit = improved.untriedCredit = 0;
        changes++;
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
        offerAsBest(improved);
    }

    /** Removes the loci that are marked as merged. Until then every locus keeps its index. */
    void removeMerged() {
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

    /** Finds the best locus afresh, after a penalty may have risen. */
    void findBest() {
        bestPenalty = NO_LOCUS;
        for (int i = 0; i < size; i++) {
            offerAsBest(pool[i]);
        }
    }

    void setUntriedCredit(Locus locus, int credit) {
        changes += credit == locus.untriedCredit ? 0 : 1;
        locus.untriedCredit = credit;
    }

    void setDamageCredit(Locus locus, int credit) {
        changes += credit == locus.damageCredit ? 0 : 1;
        locus.damageCredit = credit;
    }

    private void offerAsBest(Locus locus) {
        changes++;
        if (locus.penalty < bestPenalty) {
            best = locus;
            bestPenalty = locus.penalty;
            outsidePenalty = read.spanLength() == read.length() ? 0 : Math.min(penaltyOutsideSpan(locus), bestPenalty);
        }
    }

    /**
     * Returns the penalty outside the read's span. Each side costs its clip and its mismatches up to the first gap, but
     * no more than clipping the whole side.
     */
    private int penaltyOutsideSpan(Locus locus) {
        Scoring scoring = parameters.scoring();
        ReadStrand strand = read.strand(locus.strand);
        int headEnd = (int) Math.min(
                Math.min(strand.spanStart, locus.readStart + locus.firstGaplessBases()),
                text.length() - locus.firstDiagonal());
        int tailStart = Math.max(strand.spanEnd, locus.readEnd - locus.lastGaplessBases());
        int tailEnd = (int) Math.min(locus.readEnd, text.length() - locus.lastDiagonal());
        int head = scoring.leftClipPenalty(locus.strand, locus.readStart)
                + scoring.mismatchPenalty()
                        * strand.countMismatches(locus.readStart, headEnd, text, locus.firstDiagonal());
        int tail = scoring.rightClipPenalty(locus.strand, read.length() - locus.readEnd)
                + scoring.mismatchPenalty() * strand.countMismatches(tailStart, tailEnd, text, locus.lastDiagonal());
        return Math.min(head, scoring.leftClipPenalty(locus.strand, strand.spanStart))
                + Math.min(tail, scoring.rightClipPenalty(locus.strand, read.length() - strand.spanEnd));
    }
}
