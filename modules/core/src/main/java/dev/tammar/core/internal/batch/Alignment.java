package dev.tammar.core.internal.batch;

import dev.tammar.core.internal.genes.Strand;
import java.util.Arrays;

/**
 * One SAM record before it is encoded. Instances are the rows of an {@link AlignmentBatch}, and are reused.
 *
 * <p>Fields that depend on other records (RNEXT, PNEXT, {@code MC}, {@code MQ}, {@code ms}, {@code SA}) are filled in
 * by the writer.
 */
public final class Alignment {
    /** The value of {@code contig}, {@code start}, {@code mate} or {@code proof} when the record has none. */
    public static final int NONE = -1;

    /** The index of this record's read in its {@link ReadBatch}. */
    public int read;

    /** The SAM FLAG field (see {@link SamFlags}), including the bits that describe the mate. */
    public int flags;

    /** The index of the reference contig. An unmapped read takes its mate's contig and start, or {@link #NONE}. */
    public int contig;

    /** The position of the first aligned base in the contig, 0-based. */
    public int start;

    /** The number of reference bases that the CIGAR covers. */
    public int span;

    public int mapq;

    /** The edit distance to the reference, written as the {@code NM} tag. */
    public int edits;

    /** The alignment score, written as the {@code AS} tag. */
    public int score;

    /** The score of the best suboptimal alignment, written as the {@code XS} tag. */
    public int rivalScore;

    /**
     * The value of the {@code ZK} tag, which says how far the search for this read was exhaustive (see docs/proof.md).
     * Only primary records carry it.
     */
    public int proof;

    /** The index of the mate's primary record in the same batch, or {@link #NONE}. */
    public int mate;

    public int templateLength;

    /** The value of the {@code MD} tag, in ASCII. */
    public final ByteList md = new ByteList();

    /** The value of the {@code cs} tag, in ASCII. It is empty unless the user asked for the tag. */
    public final ByteList cs = new ByteList();

    /**
     * The {@code de} tag: the fraction of alignment columns that differ, counting a gap of any length as one column.
     */
    public float divergence;

    /**
     * The score of a better hit on an ALT contig, or 0 if there is none. The {@code pa} tag is
     * {@code score / altScore}.
     */
    public int altScore;

    /** Whether the alignment is on an ALT contig. As in bwa, such a record is never hard-clipped. */
    public boolean isOnAlt;

    /**
     * Whether the query is a long read or a contig. Its split alignments may be too many and too long to list in full
     * in the {@code SA} tag.
     */
    public boolean isLong;

    /** The {@code NH} tag: the number of loci written for an RNA read, or 0 if unmapped. {@link #NONE} for DNA. */
    public int hits;

    /** {@code HI}: which of those loci this is, from 1. */
    public int hitIndex;

    /** The {@code XS:A} tag: the strand of the gene, as the alignment's introns show it. */
    public Strand geneStrand = Strand.UNKNOWN;

    /**
     * The alternative hits for the {@code XA} tag, best first. Only their position, CIGAR, {@code NM} and score are
     * set.
     */
    public final AlignmentBatch otherLoci = new AlignmentBatch();

    private int[] cigar = new int[8];
    private int cigarLength;

    void reset(int newRead) {
        read = newRead;
        flags = span = mapq = edits = score = rivalScore = templateLength = cigarLength = 0;
        contig = start = proof = mate = hits = NONE;
        altScore = hitIndex = 0;
        geneStrand = Strand.UNKNOWN;
        isOnAlt = isLong = false;
        divergence = 0;
        md.clear();
        cs.clear();
        otherLoci.clear();
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Appends a {@link Cigar} element. Clips are always soft here; the writer may turn them into hard clips. */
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

    /** Returns the number of bases clipped from the read's 5' end, as sequenced. The record must be mapped. */
    public int clippedBefore() {
        return clipAt(has(SamFlags.REVERSE) ? cigarLength - 1 : 0);
    }

    /** Returns the number of bases clipped from the read's 3' end, as sequenced. The record must be mapped. */
    public int clippedAfter() {
        return clipAt(has(SamFlags.REVERSE) ? 0 : cigarLength - 1);
    }

    /** The position in the contig of the aligned base that was sequenced first. */
    public int fivePrime() {
        return has(SamFlags.REVERSE) ? start + span - 1 : start;
    }

    private int clipAt(int index) {
        return Cigar.operation(cigar[index]) == Cigar.SOFT_CLIP ? Cigar.length(cigar[index]) : 0;
    }
}
