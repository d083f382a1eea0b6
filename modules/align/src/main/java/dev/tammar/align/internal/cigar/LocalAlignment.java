package dev.tammar.align.internal.cigar;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;

/** An alignment of a read, whose ends may be clipped. Instances are reused. Read offsets count along its strand. */
public class LocalAlignment {
    /** 0 for the read as given, 1 for its reverse complement. */
    public int strand;

    public int contig;

    /** The aligned text positions, half-open. */
    public long start;

    public long end;

    /** The aligned read offsets, half-open. */
    public int readStart;

    public int readEnd;
    public int readLength;

    /** As {@link Scoring} defines it. */
    public int penalty;

    /** {@code AS}: matches less mismatches and gaps, with nothing for clips. */
    public int score;

    /** Empty without gaps. The clips are not in it. */
    public final CigarList cigar = new CigarList();

    /** Call once the read offsets are set. */
    public final void setPenalty(int newPenalty, Scoring scoring) {
        penalty = newPenalty;
        score = scoring.match() * alignedBases()
                - penalty
                + scoring.leftClipPenalty(strand, readStart)
                + scoring.rightClipPenalty(strand, readLength - readEnd);
    }

    /** Becomes a copy of another. */
    public final void set(LocalAlignment other) {
        strand = other.strand;
        contig = other.contig;
        start = other.start;
        end = other.end;
        readStart = other.readStart;
        readEnd = other.readEnd;
        readLength = other.readLength;
        penalty = other.penalty;
        score = other.score;
        cigar.clear();
        for (int i = 0; i < other.cigar.size(); i++) {
            cigar.add(other.cigar.get(i));
        }
    }

    public final int alignedBases() {
        return readEnd - readStart;
    }

    public final boolean hasGaps() {
        return cigar.size() > 0;
    }

    /** The text positions that its introns skip. */
    public final int intronBases() {
        int bases = 0;
        for (int i = 0; i < cigar.size(); i++) {
            bases += Cigar.isIntron(cigar.get(i)) ? Cigar.length(cigar.get(i)) : 0;
        }
        return bases;
    }

    /** The text positions that it covers, less its introns. */
    public final long exonBases() {
        return end - start - intronBases();
    }

    /** The text positions that two alignments both cover, less the introns of this one. */
    public final long basesSharedWith(LocalAlignment other) {
        long shared = Math.max(Math.min(end, other.end) - Math.max(start, other.start), 0);
        long position = start;
        for (int i = 0; i < cigar.size() && shared > 0; i++) {
            long next = position + Cigar.referenceBases(cigar.get(i));
            if (Cigar.isIntron(cigar.get(i))) {
                shared -= Math.max(Math.min(next, other.end) - Math.max(position, other.start), 0);
            }
            position = next;
        }
        return shared;
    }

    /** The aligned bases before the first gap. */
    public final int firstGaplessBases() {
        return hasGaps() ? matchedBases(cigar.get(0)) : alignedBases();
    }

    /** Those after the last. */
    public final int lastGaplessBases() {
        return hasGaps() ? matchedBases(cigar.get(cigar.size() - 1)) : alignedBases();
    }

    private static int matchedBases(int element) {
        return Cigar.operation(element) == Cigar.MATCH ? Cigar.length(element) : 0;
    }

    /** The text position on which the read's first base would fall. */
    public final long firstDiagonal() {
        return start - readStart;
    }

    public final long lastDiagonal() {
        return end - readEnd;
    }

    /** The diagonal that the alignment has reached at a read offset. */
    public final long diagonalAt(int offset) {
        long diagonal = firstDiagonal();
        for (int i = 0, reached = readStart; i < cigar.size() && reached <= offset; i++) {
            reached += Cigar.queryBases(cigar.get(i));
            diagonal += Cigar.referenceBases(cigar.get(i)) - Cigar.queryBases(cigar.get(i));
        }
        return diagonal;
    }

    /** The text position of the aligned base that was sequenced first. */
    public final long fivePrime() {
        return strand == 0 ? start : end - 1;
    }

    /** How many bases were sequenced before the first aligned one. */
    public final int clippedBefore() {
        return strand == 0 ? readStart : readLength - readEnd;
    }

    /** Whether two alignments are one locus, aligned in two ways. */
    public final boolean sharesAnEndWith(LocalAlignment other) {
        return strand == other.strand
                && contig == other.contig
                && (firstDiagonal() == other.firstDiagonal() || lastDiagonal() == other.lastDiagonal());
    }

    /** Whether two alignments compete for the same bases of a read, as the parts of a split read do not. */
    public final boolean overlapsOnRead(LocalAlignment other) {
        int from = Math.max(clippedBefore(), other.clippedBefore());
        int to = Math.min(clippedBefore() + alignedBases(), other.clippedBefore() + other.alignedBases());
        return 2 * (to - from) > Math.min(alignedBases(), other.alignedBases());
    }
}
