package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * Finds the loose ends of an alignment: the ends that are clipped, or dense with mismatches and gaps. They may belong
 * to another exon. The well-aligned bases between them are called firm. Instances are reused.
 */
final class LooseEnds {
    private final PackedText text;
    private final Scoring scoring;

    /**
     * For each read offset, the penalty that the alignment pays there. Deletions are in {@link #deletedBefore} instead.
     */
    private int[] paid = new int[0];

    private int[] deletedBefore = new int[0];

    // The part of the read that is looked at.
    int start;
    int end;

    /** The read offsets between the loose ends, half-open. */
    int firmStart;

    int firmEnd;

    // The penalties that the alignment pays in its left and right loose ends.
    int leftPenalty;
    int rightPenalty;

    /** The penalty that the alignment pays for deletions that are long enough to be introns. */
    private int longDeletionPenalty;

    LooseEnds(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
    }

    /**
     * Finds the loose ends between two read offsets. An end is loose as far as its mean penalty exceeds half a match a
     * base.
     */
    void find(ReadStrand read, LocalAlignment alignment, int from, int to) {
        start = from;
        end = to;
        listPenalties(read, alignment);
        int anchor = Math.clamp(Splicer.anchorOf(alignment), start, end);
        firmStart = start;
        leftPenalty = 0;
        for (int offset = start, penalty = 0, best = 0; offset < anchor; offset++) {
            penalty += paid[offset] + deletedBefore[offset + 1];
            int excess = 2 * penalty - scoring.match() * (offset + 1 - start);
            if (excess > best) {
                best = excess;
                firmStart = offset + 1;
                leftPenalty = penalty;
            }
        }
        firmEnd = end;
        rightPenalty = 0;
        for (int offset = end - 1, penalty = 0, best = 0; offset > anchor; offset--) {
            penalty += paid[offset] + deletedBefore[offset];
            int excess = 2 * penalty - scoring.match() * (end - offset);
            if (excess > best) {
                best = excess;
                firmEnd = offset;
                rightPenalty = penalty;
            }
        }
    }

    /** The most that introns could take off the alignment's penalty. */
    int explicablePenalty() {
        return leftPenalty + rightPenalty + longDeletionPenalty;
    }

    private void listPenalties(ReadStrand read, LocalAlignment alignment) {
        int length = read.length();
        if (paid.length <= length) {
            paid = new int[2 * length + 1];
            deletedBefore = new int[paid.length];
        }
        Arrays.fill(deletedBefore, 0, length + 1, 0);
        Arrays.fill(paid, 0, length, scoring.match());
        if (alignment.readStart > 0) {
            paid[alignment.readStart - 1] = scoring.leftClipPenalty(read.strand, 1);
        }
        paid[alignment.readEnd] = scoring.rightClipPenalty(read.strand, 1);
        longDeletionPenalty = 0;
        int offset = alignment.readStart;
        long position = alignment.start;
        for (int i = 0; i < Math.max(alignment.cigar.size(), 1); i++) {
            int element =
                    alignment.hasGaps() ? alignment.cigar.get(i) : Cigar.element(Cigar.MATCH, alignment.alignedBases());
            int bases = Cigar.length(element);
            if (Cigar.isColumns(element)) {
                listMismatches(read, offset, offset + bases, position - offset);
            } else if (Cigar.operation(element) == Cigar.INSERTION) {
                Arrays.fill(paid, offset, offset + bases, Math.ceilDiv(scoring.insertionPenalty(bases), bases));
            } else if (Cigar.operation(element) == Cigar.DELETION) {
                deletedBefore[offset] = scoring.deletionPenalty(bases);
                longDeletionPenalty += bases >= IntronPrices.SHORTEST ? deletedBefore[offset] : 0;
            }
            offset += Cigar.queryBases(element);
            position += Cigar.referenceBases(element);
        }
    }

    private void listMismatches(ReadStrand read, int from, int to, long diagonal) {
        Arrays.fill(paid, from, to, 0);
        for (int word = from; word < to; word += Bases.PER_WORD) {
            long marks = read.bases.mismatches(word, text, diagonal + word) & Bases.firstBases(to - word);
            for (; marks != 0; marks &= marks - 1) {
                paid[word + Bases.leadingMatches(Long.lowestOneBit(marks))] = scoring.mismatchPenalty();
            }
        }
    }
}
