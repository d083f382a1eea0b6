package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.seed.Read;

/** Weighs an ancient read's loci: a C that reads as T, on either strand, is likelier than any other mismatch. */
final class Deamination {
    private final PackedText text;
    private final Scoring scoring;

    Deamination(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
    }

    /** Credits the loci within a margin of the best for their mismatches that look like damage. */
    void weigh(Read read, Loci loci, int margin) {
        for (int i = 0; i < loci.size(); i++) {
            Locus locus = loci.get(i);
            if (locus.penalty <= loci.limit(margin) && locus.damageCredit == 0) {
                loci.setDamageCredit(locus, discount(read.strand(locus.strand), locus));
            }
        }
    }

    private int discount(ReadStrand read, Locus locus) {
        int gaplessEnd = locus.readStart + locus.firstGaplessBases();
        int discount = discount(read, locus.readStart, gaplessEnd, locus.firstDiagonal());
        return locus.hasGaps()
                ? discount
                        + discount(read, locus.readEnd - locus.lastGaplessBases(), locus.readEnd, locus.lastDiagonal())
                : discount;
    }

    private int discount(ReadStrand read, int from, int to, long diagonal) {
        int discount = 0;
        for (int offset = from; offset < to && diagonal + offset < text.length(); offset += Bases.PER_WORD) {
            long reference = text.window(diagonal + offset);
            long differing = read.bases.window(offset) ^ reference;
            // C and G are the codes whose two bits differ. Deamination (C to T, G to A) flips only the high bit.
            long marks = (reference ^ (reference >>> 1)) & (differing >>> 1) & ~differing & Bases.LOW_BITS;
            marks &= Bases.firstBases((long) to - offset) & ~read.bases.otherMask(offset);
            for (; marks != 0; marks ^= Long.highestOneBit(marks)) {
                int at = offset + Bases.leadingMatches(marks);
                // Damage is commonest in the four bases at each end, where most of the penalty is forgiven.
                discount += (Math.min(at, read.length() - 1 - at) < 4 ? 4 : 2) * scoring.mismatchPenalty() / 5;
            }
        }
        return discount;
    }
}
