package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.extend.IntronAligner;
import dev.tammar.mapper.internal.settings.Introns;
import dev.tammar.mapper.internal.splice.SplicedAligner.NewIntrons;

/**
 * Improves one alignment of a read with introns. One instance serves one thread.
 *
 * <p>Idea: gather the diagonals on which the rest of the read may lie, from known introns or from a search for the bases
 * that fit badly, and let {@link SplicedAligner} choose among them. A read that fits where it is costs no search.
 */
public final class Splicer implements IntronAligner {
    /** Each round can add an exon at either end. */
    private static final int MOST_ROUNDS = 4;

    /**
     * A clipped tail or adapter with fewer bases is not sought, as so short a piece of adapter might match by chance.
     */
    private static final int SHORTEST_TAIL = 13;

    private final PackedText text;
    private final IntronPrices prices;
    private final boolean knowsIntrons;
    private final Diagonals diagonals = new Diagonals();
    private final KnownExons knownExons;
    private final ExonSearch search;
    private final LooseEnds loose;
    private final SplicedAligner aligner;
    private final LocalAlignment trial = new LocalAlignment();

    public Splicer(Index index, Scoring scoring, Introns introns) {
        text = index.text();
        prices = new IntronPrices(scoring, introns);
        knowsIntrons = introns.known().size() > 0;
        knownExons = new KnownExons(text, introns.known());
        loose = new LooseEnds(text, scoring);
        search = new ExonSearch(index, prices, loose, knownExons);
        aligner = new SplicedAligner(text, prices);
    }

    @Override
    public boolean followKnownIntrons(ReadStrand read, LocalAlignment alignment) {
        if (!knowsIntrons || crossesOrigin(alignment)) {
            return false;
        }
        diagonals.setTo(alignment);
        knownExons.begin(read, diagonals);
        followKnown(alignment);
        if (diagonals.size() == 1) {
            return false;
        }
        aligner.prepare(read, alignment.contig, diagonals, NewIntrons.NONE);
        return realign(alignment);
    }

    @Override
    public boolean seekNewIntrons(ReadStrand read, LocalAlignment alignment, int limit) {
        boolean isImproved = false;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (!searchSpan(read, alignment, limit) && !searchTail(read, alignment, limit)) {
                break;
            }
            isImproved = true;
        }
        if (isImproved && alignment.intronBases() > 0 && hasIndels(alignment)) {
            // A known intron with an indel beside it may really be a novel intron that is a few bases longer or
            // shorter.
            diagonals.setTo(alignment);
            aligner.prepare(read, alignment.contig, diagonals, NewIntrons.BETWEEN_SURE_EXONS);
            realign(alignment);
        }
        return isImproved;
    }

    private boolean searchSpan(ReadStrand read, LocalAlignment alignment, int limit) {
        if (!isWorthSearching(read, alignment, read.spanStart, read.spanEnd, limit)) {
            return false;
        }
        diagonals.setTo(alignment);
        boolean affordsMismatch = hopedPenalty(alignment) + prices.scoring().mismatchPenalty() <= limit;
        // An alignment with indels has yet to be tried with introns in their place, even if no word is found.
        return ((seekWords(read, alignment, ExonSearch.LONG_WORD) || hasIndels(alignment))
                        && realignAnew(read, alignment))
                || (affordsMismatch
                        && seekWords(read, alignment, ExonSearch.SHORT_WORD)
                        && realignAnew(read, alignment));
    }

    /**
     * Seeks an exon for a clipped 3' tail. A low-quality tail is often correct, and an adapter costs only a failed
     * lookup.
     */
    private boolean searchTail(ReadStrand read, LocalAlignment alignment, int limit) {
        int clipped = read.strand == 0 ? read.length() - alignment.readEnd : alignment.readStart;
        if (read.spanEnd - read.spanStart == read.length()
                || clipped < SHORTEST_TAIL
                || !isWorthSearching(read, alignment, 0, read.length(), limit)) {
            return false;
        }
        diagonals.setTo(alignment);
        return seekWords(read, alignment, ExonSearch.TAIL_WORD) && realignAnew(read, alignment);
    }

    private boolean realignAnew(ReadStrand read, LocalAlignment alignment) {
        followKnown(alignment);
        aligner.prepare(read, alignment.contig, diagonals, NewIntrons.AT_FULL_PRICE);
        return realign(alignment);
    }

    /** Aligns a read across the introns of its mate, however few of its bases lie beyond them. */
    boolean followMate(ReadStrand read, LocalAlignment alignment, LocalAlignment mate) {
        if (alignment.penalty == 0 || !mate.hasGaps() || crossesOrigin(alignment)) {
            return false;
        }
        diagonals.setTo(alignment);
        int own = diagonals.size();
        long position = mate.start;
        for (int i = 0; i < mate.cigar.size(); position += Cigar.referenceBases(mate.cigar.get(i++))) {
            int length = Cigar.length(mate.cigar.get(i));
            if (Cigar.isIntron(mate.cigar.get(i))) {
                addDiagonalAcross(position, position + length, alignment);
            }
        }
        if (diagonals.size() == own) {
            return false;
        }
        aligner.prepare(read, alignment.contig, diagonals, NewIntrons.AT_FULL_PRICE);
        takeAsKnown(mate);
        takeAsKnown(alignment);
        return realign(alignment);
    }

    /** Adds the diagonal beyond an intron, if the intron starts in the read's last exon or ends in its first. */
    private void addDiagonalAcross(long start, long end, LocalAlignment alignment) {
        if (start > alignment.end - alignment.lastGaplessBases()
                && start < alignment.lastDiagonal() + alignment.readLength) {
            diagonals.add(alignment.lastDiagonal() + (end - start));
        }
        if (end > alignment.firstDiagonal() && end < alignment.start + alignment.firstGaplessBases()) {
            diagonals.add(alignment.firstDiagonal() - (end - start));
        }
    }

    private void takeAsKnown(LocalAlignment alignment) {
        long position = alignment.start;
        for (int i = 0; i < alignment.cigar.size(); i++) {
            long next = position + Cigar.referenceBases(alignment.cigar.get(i));
            if (Cigar.isIntron(alignment.cigar.get(i))) {
                aligner.takeAsKnown(position, next);
            }
            position = next;
        }
    }

    private boolean crossesOrigin(LocalAlignment alignment) {
        return alignment.end > text.contigs().end(alignment.contig);
    }

    private void followKnown(LocalAlignment alignment) {
        int anchor = anchorOf(alignment);
        knownExons.followLeft(alignment.diagonalAt(anchor), anchor);
        knownExons.followRight(alignment.diagonalAt(anchor), anchor);
        if (alignment.hasGaps()) {
            knownExons.followLeft(alignment.firstDiagonal(), alignment.readStart + alignment.firstGaplessBases() - 1);
            knownExons.followRight(alignment.lastDiagonal(), alignment.readEnd - alignment.lastGaplessBases());
        }
    }

    /**
     * Whether introns might remove enough of the penalty to pay for themselves and to bring it down to {@code limit}.
     */
    private boolean isWorthSearching(ReadStrand read, LocalAlignment alignment, int from, int to, int limit) {
        if (alignment.penalty < prices.scoring().cheapestGap() || crossesOrigin(alignment)) {
            return false;
        }
        loose.find(read, alignment, from, to);
        return (loose.explicablePenalty() > prices.cheapest() || alignment.hasGaps())
                && hopedPenalty(alignment) <= limit;
    }

    /** Returns the penalty that the alignment would have if one short intron explained both its loose ends. */
    private int hopedPenalty(LocalAlignment alignment) {
        return alignment.penalty - loose.explicablePenalty() + prices.lightest();
    }

    /** Returns whether the words of the loose ends gave any new diagonal. */
    private boolean seekWords(ReadStrand read, LocalAlignment alignment, int wordLength) {
        int before = diagonals.size();
        knownExons.begin(read, diagonals);
        search.begin(read, alignment.contig, diagonals);
        if (loose.leftPenalty > prices.cheapest()) {
            long diagonal = alignment.diagonalAt(loose.firmStart);
            search.search(true, diagonal, wordLength);
        }
        if (loose.rightPenalty > prices.cheapest()) {
            long diagonal = alignment.diagonalAt(loose.firmEnd - 1);
            search.search(false, diagonal, wordLength);
        }
        return diagonals.size() > before;
    }

    private static boolean hasIndels(LocalAlignment alignment) {
        for (int i = 0; i < alignment.cigar.size(); i++) {
            if (Cigar.isGap(alignment.cigar.get(i))) {
                return true;
            }
        }
        return false;
    }

    private boolean realign(LocalAlignment alignment) {
        int anchor = anchorOf(alignment);
        if (diagonals.indexOf(alignment.diagonalAt(anchor)) < 0) {
            return false;
        }
        trial.strand = alignment.strand;
        trial.contig = alignment.contig;
        do {
            aligner.align(anchor, alignment.diagonalAt(anchor), trial);
        } while (aligner.clipAtOddIntron());
        if (trial.penalty >= alignment.penalty) {
            return false;
        }
        alignment.set(trial);
        return true;
    }

    /** The read offset in the middle of an alignment's longest stretch without gaps. */
    static int anchorOf(LocalAlignment alignment) {
        int anchor = (alignment.readStart + alignment.readEnd) >>> 1;
        for (int i = 0, offset = alignment.readStart, longest = 0; i < alignment.cigar.size(); i++) {
            int element = alignment.cigar.get(i);
            if (Cigar.isColumns(element) && Cigar.length(element) > longest) {
                longest = Cigar.length(element);
                anchor = offset + longest / 2;
            }
            offset += Cigar.queryBases(element);
        }
        return anchor;
    }
}
