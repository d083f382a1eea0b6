package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.Arrays;

/**
 * The loci of one read, and the best of them.
 *
 * <p>What the best locus pays outside the read's span, as for an adapter, the others will pay too. So they are judged by
 * the span alone, and a read with a tail keeps no more of them than a clean one.
 */
public final class Loci {
    /** The penalty of a read that has no locus. */
    public static final int NO_LOCUS = 1 << 28;

    private final PackedText text;
    private final Parameters parameters;
    private Read read = new Read();
    private Locus[] pool = {new Locus()};
    private int size;
    private Locus best = pool[0];
    private int bestPenalty;
    private int outsidePenalty;
    private int ambiguityDiscount;

    Loci(PackedText text, Parameters parameters) {
        this.text = text;
        this.parameters = parameters;
    }

    void begin(Read newRead) {
        read = newRead;
        size = outsidePenalty = 0;
        bestPenalty = NO_LOCUS;
        Scoring scoring = parameters.scoring();
        ambiguityDiscount = scoring.ambiguous() < scoring.mismatch()
                ? (scoring.mismatch() - scoring.ambiguous()) * read.countAmbiguous()
                : 0;
    }

    public int size() {
        return size;
    }

    public Locus get(int index) {
        return pool[index];
    }

    /** The first that was found of those with the least penalty. There must be a locus. */
    Locus best() {
        return best;
    }

    public int bestPenalty() {
        return bestPenalty;
    }

    /** How much less the read's Ns cost than so many mismatches, as the fast aligners take them to be. */
    int ambiguityDiscount() {
        return ambiguityDiscount;
    }

    /** The highest penalty, by the fast aligners, of a locus that may be within a margin of the best. */
    int limit(int margin) {
        return bestPenalty + margin + ambiguityDiscount;
    }

    /** The same for what such a locus pays within the span. */
    public int spanLimit(int margin) {
        return limit(margin) - outsidePenalty;
    }

    /** What the best locus pays for the bases outside the span. */
    public int outsidePenalty() {
        return outsidePenalty;
    }

    /** What it pays for those inside. */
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
        return size >= parameters.mostLoci();
    }

    /** Whether even the best locus is no closer than the copies of an old repeat are to each other. */
    boolean isBestPoor() {
        return size > 0 && best.score < parameters.poorScore(read.spanLength());
    }

    /** A locus to fill in, which counts only after {@link #keepDraft}. */
    Locus draft() {
        return pool[size];
    }

    /** Says whether it did: not if the draft is a part of the best locus, or one more in a crowd. */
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

    /** An alignment with gaps joins diagonals that may be loci of their own. The best stays, and at a tie the older. */
    void acceptGapped(Locus improved) {
        improved.triedUpTo = NO_LOCUS;
        improved.likelyPenalty = improved.penalty;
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

    /** Until this is called, the loci keep their indexes. */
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

    /** For when a penalty may have risen. */
    void findBest() {
        bestPenalty = NO_LOCUS;
        for (int i = 0; i < size; i++) {
            offerAsBest(pool[i]);
        }
    }

    private void offerAsBest(Locus locus) {
        if (locus.penalty < bestPenalty) {
            best = locus;
            bestPenalty = locus.penalty;
            outsidePenalty = read.spanLength() == read.length() ? 0 : Math.min(penaltyOutsideSpan(locus), bestPenalty);
        }
    }

    /** Each side costs its clip and mismatches, as far as it has no gap, and at most a clip of all of it. */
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
