package dev.tammar.align.internal;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.kangaroo.Kangaroo;
import dev.tammar.align.internal.kangaroo.MaskedPattern;
import dev.tammar.align.internal.kangaroo.Mismatches;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Index;

/**
 * Aligns one strand of a short read without gaps on a diagonal of the reference, using the mismatches that
 * {@link Kangaroo} finds. A diagonal is the reference position on which the read's first base falls.
 */
public final class GaplessAligner {
    /** The number of bases in a block: half of a 32-base word. */
    private static final int BLOCK = 16;

    /** A block with this many mismatches looks like the far side of a gap, where 12 of 16 would be expected. */
    private static final int DENSE = 6;

    /** With the default scores, a run of fewer matches than this cannot pay for one mismatch. */
    private static final int RUN = 4;

    private final Contigs contigs;
    private final Scoring scoring;
    private final int substitution;

    /** The smallest penalty of any gap, or of a clip of more than one base. */
    private final int gapOrClip;

    private final Kangaroo kangaroo;
    private final MaskedPattern pattern = new MaskedPattern();
    private int length;
    private long diagonal;

    // For each 32 bases of the read, a mask of those in its span (the read without adapter or bad tail), and of those
    // at least 16 bases inside the span.
    private long[] spanMasks = new long[0];
    private long[] innerMasks = new long[0];

    public GaplessAligner(Index index, Scoring scoring) {
        contigs = index.text().contigs();
        this.scoring = scoring;
        substitution = scoring.substitutionPenalty();
        gapOrClip = Math.min(scoring.cheapestGap(), scoring.cheapestClip() + scoring.match());
        kangaroo = new Kangaroo(index);
    }

    public Kangaroo kangaroo() {
        return kangaroo;
    }

    public void follow(ReadStrand read) {
        length = read.length();
        pattern.setRead(read.bases, length);
        kangaroo.follow(pattern);
        int words = read.bases.wordCount();
        if (spanMasks.length < words) {
            spanMasks = new long[2 * words];
            innerMasks = new long[2 * words];
        }
        for (int word = 0; word < words; word++) {
            int from = read.spanStart - word * Bases.PER_WORD;
            int to = read.spanEnd - word * Bases.PER_WORD;
            spanMasks[word] = Bases.firstBases(to) & ~Bases.firstBases(from);
            innerMasks[word] = Bases.firstBases(to - BLOCK) & ~Bases.firstBases(from + BLOCK);
        }
    }

    /** Moves to a diagonal, and returns the number of mismatches of the whole read there. */
    public int moveTo(long newDiagonal) {
        diagonal = newDiagonal;
        return kangaroo.countMismatches(diagonal, length);
    }

    /**
     * Estimates the lowest penalty of the read's span (the read without adapter or bad tail) in any alignment through
     * the current diagonal. The estimate is optimistic, but not a strict bound.
     *
     * <p>One gap or clip could explain the blocks that are dense with mismatches, their neighbours, and the span's two
     * ends. All other mismatches are charged in full.
     */
    public int estimateSpanPenalty() {
        Mismatches found = kangaroo.mismatches();
        int all = 0;
        int unexplained = 0;
        int pending = 0;
        int lastDense = 0;
        int lastWord = -1;
        for (int i = 0; i < found.size(); i++) {
            int word = found.word(i);
            long marks = found.marks(i) & spanMasks[word];
            long inner = marks & innerMasks[word];
            // These three are masks: all ones or 0. A block's mismatches count only once the next block is known not to
            // be dense.
            int isNext = (word - lastWord - 2) >> 31;
            int firstDense = (DENSE - 1 - Long.bitCount(marks >>> 32)) >> 31;
            int secondDense = (DENSE - 1 - Integer.bitCount((int) marks)) >> 31;
            unexplained += pending & ~(firstDense & isNext);
            unexplained += Long.bitCount(inner >>> 32) & ~((lastDense & isNext) | firstDense | secondDense);
            pending = Integer.bitCount((int) inner) & ~(firstDense | secondDense);
            all += Long.bitCount(marks);
            lastDense = secondDense;
            lastWord = word;
        }
        unexplained += pending;
        return unexplained * substitution + Math.min((all - unexplained) * substitution, gapOrClip);
    }

    /**
     * Sets {@code alignment} to the best gapless alignment on the current diagonal, clipping the read's ends where that
     * scores better.
     *
     * <p>A clip always ends next to a mismatch, so one pass over the mismatches tries all clips. The pass skips a
     * mismatch that has no long enough run of matches on either side, as is true of nearly all in an adapter.
     */
    public void align(LocalAlignment alignment) {
        int from = (int) Math.max(0, contigs.start(alignment.contig) - diagonal);
        int to = (int) Math.min(length, contigs.end(alignment.contig) - diagonal);
        int strand = alignment.strand;
        int mismatch = scoring.mismatchPenalty();
        Mismatches found = kangaroo.mismatches();
        // The best start so far, and the penalty of clipping there minus that of the mismatches clipped.
        int start = from;
        int startPenalty = scoring.leftClipPenalty(strand, from);
        int best = Integer.MAX_VALUE;
        int passed = 0;
        for (int i = 0; i < found.size(); i++) {
            int first = found.word(i) * Bases.PER_WORD;
            long marks = Long.reverse(found.marks(i) & Bases.firstBases(to - first) & ~Bases.firstBases(from - first));
            for (long left = besideRuns(marks); left != 0; left &= left - 1) {
                int offset = first + (Long.numberOfTrailingZeros(left) >>> 1);
                int before = mismatch * (passed + Long.bitCount(marks & (Long.lowestOneBit(left) - 1)));
                if (startPenalty + before + scoring.rightClipPenalty(strand, length - offset) <= best) {
                    best = startPenalty + before + scoring.rightClipPenalty(strand, length - offset);
                    alignment.readStart = start;
                    alignment.readEnd = offset;
                }
                if (scoring.leftClipPenalty(strand, offset + 1) - before - mismatch < startPenalty) {
                    startPenalty = scoring.leftClipPenalty(strand, offset + 1) - before - mismatch;
                    start = offset + 1;
                }
            }
            passed += Long.bitCount(marks);
        }
        if (startPenalty + mismatch * passed + scoring.rightClipPenalty(strand, length - to) <= best) {
            best = startPenalty + mismatch * passed + scoring.rightClipPenalty(strand, length - to);
            alignment.readStart = start;
            alignment.readEnd = to;
        }

        alignment.readLength = length;
        alignment.start = diagonal + alignment.readStart;
        alignment.end = diagonal + alignment.readEnd;
        alignment.cigar.clear();
        alignment.setPenalty(best, scoring);
    }

    /**
     * Returns the mismatches in {@code marks} that have at least {@link #RUN} matches on one side. Only those are worth
     * clipping at.
     */
    private long besideRuns(long marks) {
        if (scoring.mismatch() < RUN * scoring.match()) {
            return marks;
        }
        long afterOthers = (marks << 2) | (marks << 4) | (marks << 6) | (marks << 8);
        long beforeOthers = (marks >>> 2) | (marks >>> 4) | (marks >>> 6) | (marks >>> 8);
        return marks & ~(afterOthers & beforeOthers);
    }
}
