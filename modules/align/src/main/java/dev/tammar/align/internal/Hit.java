package dev.tammar.align.internal;

import dev.tammar.core.internal.batch.Cigar;

/** One alignment of a read. Hits are pooled and reused. Read offsets count along the aligned strand. */
public final class Hit {
    /** 0 for the read as given, 1 for its reverse complement. */
    public int strand;

    public int contig;

    /** The aligned text positions, half-open. */
    public long start;

    public long end;

    /** The aligned read offsets, half-open; the rest is clipped. */
    public int readStart;

    public int readEnd;

    /** As {@link Scoring} defines it. */
    public int penalty;

    /** The least penalty that gaps might bring it to. */
    public int hopedPenalty;

    /** A read offset inside the longest exact match, from which gaps are sought on both sides. */
    int anchor;

    /** Whether gaps cannot lower the penalty, or have already. */
    public boolean isFinal;

    /** Empty without gaps. The clips are not in it. */
    public final CigarList gaps = new CigarList();

    /** The text position on which the read's first base would fall. */
    public long firstDiagonal() {
        return start - readStart;
    }

    public long lastDiagonal() {
        return end - readEnd;
    }

    /** The diagonal that the alignment has reached at a read offset. */
    long diagonalAt(int offset) {
        long diagonal = firstDiagonal();
        for (int i = 0, reached = readStart; i < gaps.size() && reached <= offset; i++) {
            int operation = Cigar.operation(gaps.get(i));
            int length = Cigar.length(gaps.get(i));
            reached += operation == Cigar.DELETION ? 0 : length;
            diagonal += operation == Cigar.DELETION ? length : operation == Cigar.INSERTION ? -length : 0;
        }
        return diagonal;
    }

    /** The text position of the aligned base that was sequenced first. */
    public long fivePrime() {
        return strand == 0 ? start : end - 1;
    }

    public int clipPenalty(int readLength) {
        return Scoring.clip(readStart) + Scoring.clip(readLength - readEnd);
    }

    /** {@code AS}: matches less mismatches and gaps, with nothing for clips. */
    public int score(int readLength) {
        return readEnd - readStart - penalty + clipPenalty(readLength);
    }

    /** Whether it has no gap, and lays this read offset on this text position. */
    public boolean pairsWithoutGaps(int otherStrand, int offset, long position) {
        return firstDiagonal() == position - offset
                && strand == otherStrand
                && position >= start
                && position < end
                && gaps.size() == 0;
    }

    /** Whether two hits are one locus aligned in two ways. */
    public boolean sharesAnEndWith(Hit other) {
        return strand == other.strand
                && contig == other.contig
                && (firstDiagonal() == other.firstDiagonal() || lastDiagonal() == other.lastDiagonal());
    }

    /** Whether two hits compete for the same bases of a read, as the parts of a split read do not. */
    public boolean overlapsOnRead(Hit other, int readLength) {
        int otherStart = other.strand == strand ? other.readStart : readLength - other.readEnd;
        int otherEnd = otherStart + other.readEnd - other.readStart;
        int overlap = Math.min(readEnd, otherEnd) - Math.max(readStart, otherStart);
        return 2 * overlap > Math.min(readEnd - readStart, otherEnd - otherStart);
    }
}
