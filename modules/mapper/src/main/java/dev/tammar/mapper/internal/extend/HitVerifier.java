package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.GaplessAligner;
import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.seed.Complexity;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Work;
import java.util.Arrays;

/** Compares a read with the diagonal of each hit, once and without gaps, and keeps those that may matter as loci. */
final class HitVerifier {
    private final PackedText text;
    private final Parameters parameters;
    private final Scoring scoring;
    private final Loci loci;
    private final MapperOptions.ContigKinds kinds;

    /** Whether it keeps the loci on ALT contigs, or else the others. */
    private final boolean keepsAlt;

    private final GaplessAligner[] aligners = new GaplessAligner[2];

    /** For each strand, whether its aligner has turned to this read. Most reads have hits on only one. */
    private final boolean[] isFollowing = new boolean[2];

    private final DiagonalSet kept = new DiagonalSet();
    private final NearMisses nearMisses = new NearMisses();
    private Read read = new Read();
    private int contig;
    private long verified;
    private int listingMargin;
    private boolean hasPassedOverContig;

    // Of the diagonal that was compared last.
    private int mismatches;
    private int spanEstimate;

    HitVerifier(Index index, Parameters parameters, Loci loci, boolean keepsAlt) {
        this.keepsAlt = keepsAlt;
        kinds = parameters.options().contigs();
        text = index.text();
        this.parameters = parameters;
        scoring = parameters.scoring();
        this.loci = loci;
        Arrays.setAll(aligners, _ -> new GaplessAligner(index, scoring));
    }

    void begin(Read newRead) {
        read = newRead;
        isFollowing[0] = isFollowing[1] = false;
        kept.clear();
        listingMargin = parameters.listingMargin(parameters.scoring().match() * read.spanLength());
        nearMisses.clear();
        hasPassedOverContig = false;
    }

    boolean hasNearMisses() {
        return nearMisses.size() > 0;
    }

    /** Gives them a second chance, with a wider margin. */
    void verifyNearMisses(int margin) {
        for (int i = 0; i < nearMisses.size(); i++) {
            verify(nearMisses.strand(i), nearMisses.offset(i), nearMisses.position(i), margin);
        }
    }

    /** Whether a hit was left for its kind of contig. */
    boolean hasPassedOverContig() {
        return hasPassedOverContig;
    }

    void countWork(Work work) {
        work.lociVerified += verified;
        for (GaplessAligner aligner : aligners) {
            work.kangarooJumps += aligner.kangaroo().jumps();
            work.rangeMinima += aligner.kangaroo().rangeMinima();
        }
    }

    /** Keeps the diagonal on which a read offset matches a text position, if it might come within a margin of the best. */
    void verify(int strand, int offset, long position, int margin) {
        if (!isOnBest(strand, offset, position) && compare(strand, position - offset, position, margin)) {
            align(strand, position - offset, position, false);
        }
    }

    /** The same for the hit of a seed of some length, which is from anywhere in the genome and so may be chance. */
    void verifySeedHit(int strand, int offset, int length, long position, int margin) {
        long diagonal = position - offset;
        if (!isOnBest(strand, offset, position)
                && (length >= parameters.seedLength()
                        || !hasChanceFlanks(read.strand(strand), offset, length, diagonal))
                && compare(strand, diagonal, position, margin)) {
            align(strand, diagonal, position, isBeyondProof(mismatches, length));
        }
    }

    private boolean isOnBest(int strand, int offset, long position) {
        Locus best = loci.best();
        return loci.size() > 0
                && best.firstDiagonal() == position - offset
                && best.strand == strand
                && position >= best.start
                && position < best.end;
    }

    /** In a tandem repeat, gaps would only lead from such a diagonal back to a good best locus. */
    private boolean isBesideBest(int strand, long diagonal) {
        Locus best = loci.best();
        return loci.size() > 0
                && best.strand == strand
                && loci.spanPenalty() < parameters.goodPenalty()
                && 2 * Math.abs(best.firstDiagonal() - diagonal) <= read.spanLength();
    }

    /** Whether a third or more of the bases differ on both sides of a seed. */
    private boolean hasChanceFlanks(ReadStrand strand, int offset, int length, long diagonal) {
        int before = Math.min(offset, parameters.flankLength());
        int after = Math.min(read.length() - offset - length, parameters.flankLength());
        if (diagonal + offset < before) {
            return false;
        }
        int differingBefore = strand.countMismatches(offset - before, offset, text, diagonal);
        int differingAfter = strand.countMismatches(offset + length, offset + length + after, text, diagonal);
        if (3 * differingBefore < before || 3 * differingAfter < after) {
            return false;
        }
        if (isBeyondProof(differingBefore + differingAfter, length)) {
            return true;
        }
        return diagonal >= 0
                && diagonal + read.length() <= text.length()
                && isBeyondProof(strand.countMismatches(0, read.spanLength() / 3, text, diagonal), length);
    }

    /** Whether a place has more mismatches than the span has room for seeds, so that no proof needs it. */
    private boolean isBeyondProof(int differing, int seedLength) {
        return (long) differing * (Math.min(seedLength, parameters.sensitiveSeedLength()) - 1) > read.spanLength();
    }

    /** Says whether a diagonal might come within the margin, with gaps or without. */
    private boolean compare(int strand, long diagonal, long position, int margin) {
        GaplessAligner aligner = aligners[strand];
        if (!isFollowing[strand]) {
            aligner.follow(read.strand(strand));
            isFollowing[strand] = true;
        }
        verified++;
        mismatches = aligner.moveTo(diagonal);
        spanEstimate = aligner.estimateSpanPenalty();
        if (loci.size() < parameters.fewRivals() && spanEstimate > scoring.cheapestGap()) {
            spanEstimate = Math.max(spanEstimate - parameters.estimateAllowance(), scoring.cheapestGap());
        }
        long hoped = Math.min((long) mismatches * scoring.mismatchPenalty(), spanEstimate + loci.outsidePenalty());
        if (hoped > loci.limit(margin) && hoped <= loci.limit(listingMargin)) {
            nearMisses.add(strand, diagonal, position);
        }
        return hoped <= loci.limit(margin);
    }

    private void align(int strand, long diagonal, long position, boolean mayBeChance) {
        Contigs contigs = text.contigs();
        if (position < contigs.start(contig) || position >= contigs.end(contig)) {
            contig = contigs.contigAt(position);
        }
        if (kinds.alt().get(contig) != keepsAlt) {
            hasPassedOverContig = true;
            return;
        }
        if (kept.contains(strand, contig, diagonal)) {
            return;
        }
        Locus locus = loci.draft();
        locus.strand = strand;
        locus.contig = contig;
        locus.circumference = kinds.circular().get(contig) ? contigs.length(contig) : 0;
        aligners[strand].align(locus);
        locus.likelyPenalty = locus.penalty;
        locus.spanEstimate = spanEstimate;
        locus.triedUpTo = isBesideBest(strand, diagonal) ? Loci.NO_LOCUS : scoring.cheapestGap() - 1;
        locus.isMerged = locus.isRealigned = false;
        if ((locus.score >= parameters.minLocusScore(read.length()) || mayScoreWithGaps(locus))
                && !(mayBeChance && isSimpleRepeatAlone(locus))
                && loci.keepDraft()) {
            kept.add(strand, contig, diagonal);
        }
    }

    /** Where clipping is dear, the bases past an indel all count against a diagonal. */
    private boolean mayScoreWithGaps(Locus locus) {
        return locus.alignedBases() == read.length()
                && scoring.match() * read.spanLength() - spanEstimate >= parameters.minScore(read.length());
    }

    private boolean isSimpleRepeatAlone(Locus locus) {
        return 2 * locus.alignedBases() < read.spanLength()
                && Complexity.isSimple(read.strand(locus.strand).bases, locus.readStart, locus.readEnd)
                && Complexity.informativeScore(read, locus) < parameters.minMateScore(read.length());
    }
}
