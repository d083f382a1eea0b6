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
import dev.tammar.mapper.internal.settings.Threshold;
import dev.tammar.mapper.internal.settings.Work;
import java.util.Arrays;

/** Compares a read with the diagonal of each hit, without gaps, and keeps the hits that could compete as loci. */
final class HitVerifier {
    private final PackedText text;
    private final Parameters parameters;
    private final Scoring scoring;

    /** A hit of a seed this long needs no matching flanks. In RNA both flanks may lie in other exons. */
    private final int trustedSeedLength;

    private final MapperOptions.ContigKinds kinds;
    private final GaplessAligner[] aligners = new GaplessAligner[2];

    /** For each strand, whether its aligner has been set up for the read. Most reads have hits on only one strand. */
    private final boolean[] isFollowing = new boolean[2];

    private Evidence evidence;
    private Read read;
    private Loci loci;
    private long readVersion = -1;
    private int listingMargin;
    private int contig;
    private long verified;

    // These describe the diagonal that was compared last.
    private int mismatches;
    private int spanEstimate;

    HitVerifier(Index index, Parameters parameters) {
        kinds = parameters.options().contigs();
        trustedSeedLength = parameters.options().has(MapperOptions.Mode.RNA)
                ? parameters.shorterSeedLength()
                : parameters.seedLength();
        text = index.text();
        this.parameters = parameters;
        scoring = parameters.scoring();
        Arrays.setAll(aligners, _ -> new GaplessAligner(index, scoring));
        evidence = new Evidence(text, parameters);
        read = evidence.read();
        loci = evidence.loci();
    }

    /** Makes the following calls add their hits to {@code next}. */
    void turnTo(Evidence next) {
        if (next != evidence || next.read() != read || read.version() != readVersion) {
            evidence = next;
            read = next.read();
            loci = next.loci();
            readVersion = read.version();
            isFollowing[0] = isFollowing[1] = false;
            listingMargin = parameters.listingMargin(scoring.match() * read.spanLength());
        }
    }

    void countWork(Work work) {
        work.lociVerified += verified;
        for (GaplessAligner aligner : aligners) {
            work.kangarooJumps += aligner.kangaroo().jumps();
            work.rangeMinima += aligner.kangaroo().rangeMinima();
        }
    }

    /** Keeps the diagonal on which a read offset meets a text position, if it could come within the margin of the best. */
    void verify(int strand, int offset, long position, int margin) {
        if (!isOnBest(strand, offset, position) && compare(strand, position - offset, position, margin)) {
            align(strand, position - offset, position, false);
        }
    }

    /** Like {@link #verify}, but drops the hit of a short seed as chance if the bases beside it do not match. */
    void verifySeedHit(int strand, int offset, int length, long position, int margin) {
        long diagonal = position - offset;
        if (!isOnBest(strand, offset, position)
                && (length >= trustedSeedLength || !hasChanceFlanks(read.strand(strand), offset, length, diagonal))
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

    /**
     * Whether a diagonal is a shifted copy of the best locus in a tandem repeat. If the best locus has at most one gap,
     * aligning such a diagonal with gaps would only find the best locus again.
     */
    private boolean isBesideBest(int strand, long diagonal) {
        Locus best = loci.best();
        return loci.size() > 0
                && best.strand == strand
                && loci.spanPenalty() < Math.min(2 * scoring.cheapestGap(), 3 * scoring.mismatchPenalty())
                && 2 * Math.abs(best.firstDiagonal() - diagonal) <= read.spanLength();
    }

    /** Whether a third or more of the bases differ on both sides of a seed, and no proof needs the place. */
    private boolean hasChanceFlanks(ReadStrand strand, int offset, int length, long diagonal) {
        int before = Math.min(offset, parameters.get(Threshold.FLANK_LENGTH));
        int after = Math.min(read.length() - offset - length, parameters.get(Threshold.FLANK_LENGTH));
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

    /**
     * Whether a place has more mismatches than the read's span has seeds, so that dropping it cannot break the {@code
     * ZK} proof.
     */
    private boolean isBeyondProof(int differing, int seedLength) {
        return (long) differing * (Math.min(seedLength, parameters.shorterSeedLength()) - 1) > read.spanLength();
    }

    /** Returns whether a diagonal could come within the margin, with gaps or without. */
    private boolean compare(int strand, long diagonal, long position, int margin) {
        GaplessAligner aligner = aligners[strand];
        if (!isFollowing[strand]) {
            aligner.follow(read.strand(strand));
            isFollowing[strand] = true;
        }
        verified++;
        mismatches = aligner.moveTo(diagonal);
        spanEstimate = aligner.estimateSpanPenalty();
        if (loci.size() < parameters.get(Threshold.FEW_LOCI) && spanEstimate > scoring.cheapestGap()) {
            spanEstimate = Math.max(spanEstimate - parameters.get(Threshold.ESTIMATE_ALLOWANCE), scoring.cheapestGap());
        }
        long hoped = Math.min((long) mismatches * scoring.mismatchPenalty(), spanEstimate + loci.outsidePenalty());
        if (hoped > loci.limit(margin) && hoped <= loci.limit(listingMargin)) {
            evidence.nearMisses.add(strand, diagonal, position);
        }
        return hoped <= loci.limit(margin);
    }

    private void align(int strand, long diagonal, long position, boolean mayBeChance) {
        Contigs contigs = text.contigs();
        if (position < contigs.start(contig) || position >= contigs.end(contig)) {
            contig = contigs.contigAt(position);
        }
        if (kinds.alt().get(contig) != (evidence.role() == Role.ALT)) {
            evidence.hasHitOnOtherKind = true;
            return;
        }
        if (evidence.alignedDiagonals.contains(strand, contig, diagonal)) {
            return;
        }
        Locus locus = loci.draft();
        locus.strand = strand;
        locus.contig = contig;
        locus.circumference = kinds.circular().get(contig) ? contigs.length(contig) : 0;
        aligners[strand].align(locus);
        locus.damageCredit = locus.untriedCredit = 0;
        locus.spanEstimate = spanEstimate;
        locus.triedUpTo = isBesideBest(strand, diagonal) ? Loci.NO_LOCUS : scoring.cheapestGap() - 1;
        locus.isMerged = locus.isRealigned = locus.hasAnchoredRescue = false;
        locus.hasTriedKnownIntrons = locus.hasTriedNewIntrons = false;
        if ((locus.score >= parameters.minScore(Threshold.MIN_LOCUS_SCORE, read.length()) || mayScoreWithGaps(locus))
                && !(mayBeChance && matchesOnlySimpleRepeat(locus))
                && loci.keepDraft()) {
            evidence.alignedDiagonals.add(strand, contig, diagonal);
        }
    }

    /**
     * Whether gaps may still rescue a locus. Without clipping, one indel ruins the gapless score, so that score is no
     * guide.
     */
    private boolean mayScoreWithGaps(Locus locus) {
        return locus.alignedBases() == read.length()
                && scoring.match() * read.spanLength() - spanEstimate >= parameters.minScore(read.length());
    }

    private boolean matchesOnlySimpleRepeat(Locus locus) {
        return 2 * locus.alignedBases() < read.spanLength()
                && Complexity.isLow(read.strand(locus.strand).bases, locus.readStart, locus.readEnd)
                && Complexity.informativeScore(read, locus)
                        < parameters.minScore(Threshold.MIN_MATE_SCORE, read.length());
    }
}
