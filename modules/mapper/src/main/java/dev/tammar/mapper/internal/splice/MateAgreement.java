package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.seed.Read;

/**
 * Makes the two mates of a proper pair agree on their introns, as they are of one molecule.
 *
 * <p>A mate that ends a few bases past an intron of the other is aligned across it. And a mate's last exon is clipped if
 * the other mate shows it to be wrong.
 */
final class MateAgreement {
    /** A mate that is aligned this many bases into an intron of the other mate shows that the intron was retained. */
    private static final int SURELY_RETAINED = 8;

    /** A last exon with fewer bases may match by chance, and is clipped if the other mate contradicts it. */
    private static final int SURE_EXON = 20;

    private final Splicer splicer;
    private final Scoring scoring;
    private final CigarList kept = new CigarList();
    private final PackedText text;

    MateAgreement(PackedText text, Scoring scoring, Splicer splicer) {
        this.text = text;
        this.scoring = scoring;
        this.splicer = splicer;
    }

    void settle(Read firstRead, LocalAlignment first, Read secondRead, LocalAlignment second) {
        if (!first.hasGaps() && !second.hasGaps()) {
            return;
        }
        splicer.followMate(firstRead.strand(first.strand), first, second);
        splicer.followMate(secondRead.strand(second.strand), second, first);
        clipIfRefuted(firstRead.strand(first.strand), first, second);
        clipIfRefuted(secondRead.strand(second.strand), second, first);
    }

    /**
     * Clips the exon at the 3' end of {@code own}, which faces the mate, if it is short and the mate contradicts it.
     */
    private void clipIfRefuted(ReadStrand read, LocalAlignment own, LocalAlignment mate) {
        boolean isForward = own.strand == 0;
        int elements = own.cigar.size();
        if (elements < 3 || !Cigar.isIntron(own.cigar.get(isForward ? elements - 2 : 1))) {
            return;
        }
        int exon = isForward ? own.lastGaplessBases() : own.firstGaplessBases();
        int intron = Cigar.length(own.cigar.get(isForward ? elements - 2 : 1));
        long intronStart = isForward ? own.end - exon - intron : own.start + exon;
        long intronEnd = intronStart + intron;
        // The mate's clipped 5' end may itself lie beyond the intron.
        boolean overshoots = mate.clippedBefore() == 0 && (isForward ? intronEnd > mate.end : intronStart < mate.start);
        boolean isSkipped = mate.basesIn(intronStart, intronEnd) >= SURELY_RETAINED;
        if (exon < SURE_EXON && (overshoots || isSkipped)) {
            clip(read, own, exon, intron);
        }
    }

    private void clip(ReadStrand read, LocalAlignment own, int exon, int intron) {
        boolean isForward = own.strand == 0;
        int from = isForward ? own.readEnd - exon : own.readStart;
        int mismatches =
                read.countMismatches(from, from + exon, text, isForward ? own.lastDiagonal() : own.firstDiagonal());
        own.score -= scoring.match() * exon - scoring.mismatchPenalty() * mismatches;
        if (isForward) {
            own.readEnd -= exon;
            own.end -= exon + intron;
        } else {
            own.readStart += exon;
            own.start += exon + intron;
        }
        kept.clear();
        for (int i = isForward ? 0 : 2; i < own.cigar.size() - (isForward ? 2 : 0); i++) {
            kept.add(own.cigar.get(i));
        }
        own.cigar.takeFrom(kept);
    }
}
