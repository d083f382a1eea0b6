package dev.tammar.align.internal.cigar;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;

/**
 * An alignment of a short read, whose ends may be clipped. Instances are reused. Read offsets count along the aligned
 * strand.
 */
public class LocalAlignment {
    /** 0 for the read as given, 1 for its reverse complement. */
    public int strand;

    public int contig;

    /** The aligned range of the reference, as half-open text positions. */
    public long start;

    public long end;

    /** The aligned range of the read, as half-open offsets. */
    public int readStart;

    public int readEnd;
    public int readLength;

    /**
     * How far the score falls short of a perfect match of the whole read, including clip penalties (see
     * {@link Scoring}).
     */
    public int penalty;

    /** The alignment score, for the {@code AS} tag. Clips cost nothing here. */
    public int score;

    /** The CIGAR without its clips. It is empty if the alignment has no gaps. */
    public final CigarList cigar = new CigarList();

    /** Sets the penalty and derives the score from it. The strand and read offsets must already be set. */
    public final void setPenalty(int newPenalty, Scoring scoring) {
        penalty = newPenalty;
        score = scoring.match() * alignedBases()
                - penalty
                + scoring.leftClipPenalty(strand, readStart)
                + scoring.rightClipPenalty(strand, readLength - readEnd);
    }

    /** Makes this alignment a copy of {@code other}. */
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

    /** Returns the total length of the alignment's introns. */
    public final int intronBases() {
        int bases = 0;
        for (int i = 0; i < cigar.size(); i++) {
            bases += Cigar.isIntron(cigar.get(i)) ? Cigar.length(cigar.get(i)) : 0;
        }
        return bases;
    }

    /** Returns the number of reference bases that the alignment covers, not counting its introns. */
    public final long exonBases() {
        return end - start - intronBases();
    }

    /** Returns whether an intron lies between two bases of a half-open range of read offsets. */
    public final boolean hasIntronWithin(int from, int to) {
        for (int i = 0, offset = readStart; i < cigar.size() && offset < to; i++) {
            if (offset > from && Cigar.isIntron(cigar.get(i))) {
                return true;
            }
            offset += Cigar.queryBases(cigar.get(i));
        }
        return false;
    }

    /** Counts the reference bases that both alignments span, not counting the introns of this one. */
    public final long basesSharedWith(LocalAlignment other) {
        return basesIn(other.start, other.end);
    }

    /** Counts the reference bases of a range that the alignment covers, not counting its introns. */
    public final long basesIn(long from, long to) {
        long shared = Math.max(Math.min(end, to) - Math.max(start, from), 0);
        long position = start;
        for (int i = 0; i < cigar.size() && shared > 0; i++) {
            long next = position + Cigar.referenceBases(cigar.get(i));
            if (Cigar.isIntron(cigar.get(i))) {
                shared -= Math.max(Math.min(next, to) - Math.max(position, from), 0);
            }
            position = next;
        }
        return shared;
    }

    /** Returns the number of aligned bases before the first gap. */
    public final int firstGaplessBases() {
        return hasGaps() ? matchedBases(cigar.get(0)) : alignedBases();
    }

    /** Returns the number of aligned bases after the last gap. */
    public final int lastGaplessBases() {
        return hasGaps() ? matchedBases(cigar.get(cigar.size() - 1)) : alignedBases();
    }

    private static int matchedBases(int element) {
        return Cigar.operation(element) == Cigar.MATCH ? Cigar.length(element) : 0;
    }

    /** Returns the text position on which the read's first base would fall if it were not clipped. */
    public final long firstDiagonal() {
        return start - readStart;
    }

    public final long lastDiagonal() {
        return end - readEnd;
    }

    /** Returns the alignment's diagonal (text position minus read offset) at a read offset. */
    public final long diagonalAt(int offset) {
        long diagonal = firstDiagonal();
        for (int i = 0, reached = readStart; i < cigar.size() && reached <= offset; i++) {
            reached += Cigar.queryBases(cigar.get(i));
            diagonal += Cigar.referenceBases(cigar.get(i)) - Cigar.queryBases(cigar.get(i));
        }
        return diagonal;
    }

    /** Returns the text position of the aligned base nearest the read's 5' end. */
    public final long fivePrime() {
        return strand == 0 ? start : end - 1;
    }

    /** Returns the number of bases clipped from the read's 5' end, as sequenced. */
    public final int clippedBefore() {
        return strand == 0 ? readStart : readLength - readEnd;
    }

    /**
     * Returns whether the two alignments start or end on the same diagonal, and so are the same locus aligned in two
     * ways.
     */
    public final boolean sharesAnEndWith(LocalAlignment other) {
        return strand == other.strand
                && contig == other.contig
                && (firstDiagonal() == other.firstDiagonal() || lastDiagonal() == other.lastDiagonal());
    }

    /**
     * Returns whether the two alignments share more than half of the shorter one's read bases. The parts of a split
     * read do not.
     */
    public final boolean overlapsOnRead(LocalAlignment other) {
        int from = Math.max(clippedBefore(), other.clippedBefore());
        int to = Math.min(clippedBefore() + alignedBases(), other.clippedBefore() + other.alignedBases());
        return 2 * (to - from) > Math.min(alignedBases(), other.alignedBases());
    }
}
