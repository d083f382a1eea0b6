package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.SimpleRepeats;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;

/**
 * Aligns a read again by exact dynamic programming, if it has a gap or a clip in a tandem repeat.
 *
 * <p>The fast aligner extends from the read's longest exact match. In a tandem repeat that match may lie some units off
 * the best path, and which match is found depends on the strand. The exact alignment depends on neither.
 */
public final class Polisher {
    private final PackedText text;
    private final Scoring scoring;
    private final BandedAligner aligner;

    public Polisher(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
        aligner = new BandedAligner(text, scoring);
    }

    /**
     * Realigns a read that has a gap or a clip in a tandem repeat. {@code alignment} is replaced only if the new one
     * scores more.
     */
    public void polish(ReadStrand read, LocalAlignment alignment, boolean isCircular) {
        if (alignment.penalty > scoring.cheapestGap() && hasBreakInRepeat(alignment)) {
            aligner.realign(read, alignment, isCircular, alignment.penalty - 1);
        }
    }

    private boolean hasBreakInRepeat(LocalAlignment alignment) {
        boolean isClipped = alignment.alignedBases() < alignment.readLength;
        if (!isClipped && alignment.penalty <= 2 * scoring.cheapestGap()) {
            return false;
        }
        long position = alignment.start;
        for (int i = 0; i < alignment.cigar.size(); i++) {
            int element = alignment.cigar.get(i);
            if (Cigar.isGap(element) && isInRepeat(position)) {
                return true;
            }
            position += Cigar.referenceBases(element);
        }
        return (alignment.readStart > 0 && isInRepeat(alignment.start))
                || (alignment.readEnd < alignment.readLength && isInRepeat(alignment.end));
    }

    /** Whether simple repeats make up over a third of the bases around a text position. */
    private boolean isInRepeat(long position) {
        long window = text.window(Math.clamp(position - SimpleRepeats.STEP / 2, 0, text.length()));
        return 3 * SimpleRepeats.informativeBases(window, SimpleRepeats.STEP) < 2 * SimpleRepeats.STEP;
    }
}
