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
    /** In bases. A mate that is aligned this far into an intron of the other has that intron. */
    private static final int SURELY_RETAINED = 8;

    /** In bases. A shorter last exon may match by chance, and gives way to the mate. */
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

    /** Looks at the exon that was sequenced last, which is the one that points to the mate. */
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
