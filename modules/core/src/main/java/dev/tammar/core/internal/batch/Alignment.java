package dev.tammar.core.internal.batch;

import java.util.Arrays;

/**
 * One SAM record in the making: a reused row of an {@link AlignmentBatch}.
 *
 * <p>What follows from other rows (RNEXT, PNEXT, {@code MC}, {@code MQ}, {@code ms}, {@code SA}) is left to the writer.
 */
public final class Alignment {
    /** Stands for a contig, start or row that there is not. */
    public static final int NONE = -1;

    /** The read's row in its {@link ReadBatch}. */
    public int read;

    /** All of its {@link SamFlags}, the mate's included. */
    public int flags;

    /** An unmapped read has the contig and start of its mate, or {@link #NONE}. */
    public int contig;

    /** 0-based, within the contig. */
    public int start;

    /** The number of reference bases that the CIGAR covers. */
    public int span;

    public int mapq;

    /** {@code NM}. */
    public int edits;

    /** {@code AS}. */
    public int score;

    /** {@code XS}. */
    public int rivalScore;

    /** {@code ZK}, which only primary records carry. */
    public int proof;

    /** The row of the mate's primary record, or {@link #NONE}. */
    public int mate;

    public int templateLength;

    /** The value of {@code MD}, in ASCII. */
    public final ByteList md = new ByteList();

    /** The value of {@code cs}, in ASCII; empty unless it was asked for. */
    public final ByteList cs = new ByteList();

    /** {@code de}: the share of differences among the columns, where a gap of any length is one column. */
    public float divergence;

    /** The score of a better locus on an ALT contig, by which {@code pa} divides this one's; or 0. */
    public int altScore;

    /** Whether it lies on an ALT contig, where a record keeps the whole read as in bwa. */
    public boolean isOnAlt;

    /** Whether it is of a long read or a contig, whose parts may be too many and too long to list in full in {@code SA}. */
    public boolean isLong;

    /** The loci of {@code XA}, best first. They have a place, a CIGAR, {@code NM} and a score. */
    public final AlignmentBatch otherLoci = new AlignmentBatch();

    private int[] cigar = new int[8];
    private int cigarLength;

    void reset(int newRead) {
        read = newRead;
        flags = span = mapq = edits = score = rivalScore = templateLength = cigarLength = 0;
        contig = start = proof = mate = NONE;
        altScore = 0;
        isOnAlt = isLong = false;
        divergence = 0;
        md.clear();
        cs.clear();
        otherLoci.clear();
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Appends a {@link Cigar} element. Clips are always soft here; the writer may harden them. */
    public void addCigar(int element) {
        if (cigarLength == cigar.length) {
            cigar = Arrays.copyOf(cigar, 2 * cigarLength);
        }
        cigar[cigarLength++] = element;
    }

    public int cigarLength() {
        return cigarLength;
    }

    public int cigar(int index) {
        return cigar[index];
    }

    /** How many bases were sequenced before the first aligned one. Only for a mapped record. */
    public int clippedBefore() {
        return clipAt(has(SamFlags.REVERSE) ? cigarLength - 1 : 0);
    }

    /** How many bases were sequenced after the last aligned one. Only for a mapped record. */
    public int clippedAfter() {
        return clipAt(has(SamFlags.REVERSE) ? 0 : cigarLength - 1);
    }

    private int clipAt(int index) {
        return Cigar.operation(cigar[index]) == Cigar.SOFT_CLIP ? Cigar.length(cigar[index]) : 0;
    }
}
