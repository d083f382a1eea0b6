package dev.tammar.align.internal.gapped;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/**
 * Realigns a short read by dynamic programming, in a band around an existing alignment. It handles what the fast
 * aligners cannot: the separate cost of an N, and the origin of a circular contig. One instance serves one thread.
 *
 * <p>Cost: the read's length times the band's width, some fifty times that of a gapless alignment.
 *
 * <p>Source: Gotoh, "An improved algorithm for matching biological sequences", J. Mol. Biol. 162(3), 1982.
 */
public final class BandedAligner {
    /** The number of extra diagonals in the band on each side of the existing alignment. */
    public static final int SPARE_DIAGONALS = 16;

    private static final int MOST_CELLS = 1 << 21;
    private static final int UNREACHED = 1 << 29;

    /** The code of a reference position outside the contig. */
    private static final int OUTSIDE = Bases.OTHER + 1;

    // The bits of a cell's traceback byte: two for the last operation of its best path, and flags for what preceded
    // each kind of operation.
    private static final int LAST_STEP = 3;
    private static final int AFTER_CLIP = 4;
    private static final int INSERTION_GOES_ON = 8;
    private static final int DELETION_GOES_ON = 16;

    private final PackedText text;
    private final Scoring scoring;
    private final CigarList backward = new CigarList();
    private byte[] traces = new byte[0];
    private byte[] textCodes = new byte[0];

    // For each diagonal of the current row: the lowest penalty, and the lowest of a path that ends in an insertion.
    private int[] penalties = new int[0];
    private int[] inserting = new int[0];

    private long lowestDiagonal;
    private int band;

    // The best alignment end so far: its penalty including both clips, its exclusive read offset, and its diagonal in
    // the band.
    private int best;
    private int endOffset;
    private int endDiagonal;

    public BandedAligner(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
    }

    /**
     * Replaces {@code alignment} by the best one in its band, or leaves it if the read is too long. On a circular
     * contig the result starts within the contig, but may end past it.
     */
    public void realign(ReadStrand read, LocalAlignment alignment, boolean isCircular) {
        setBand(alignment);
        if ((long) band * read.length() > MOST_CELLS) {
            return;
        }
        long contigStart = text.contigs().start(alignment.contig);
        long contigLength = text.contigs().length(alignment.contig);
        load(read.length(), contigStart, contigLength, isCircular);
        best = UNREACHED;
        for (int offset = 0; offset < read.length(); offset++) {
            fillRow(read, offset);
        }
        traceBack(alignment);
        long turns = Math.floorDiv(alignment.start - contigStart, contigLength);
        alignment.start -= turns * contigLength;
        alignment.end -= turns * contigLength;
        alignment.setPenalty(best, scoring);
    }

    private void setBand(LocalAlignment alignment) {
        long lowest = alignment.firstDiagonal();
        long highest = lowest;
        long diagonal = lowest;
        for (int i = 0; i < alignment.cigar.size(); i++) {
            int operation = Cigar.operation(alignment.cigar.get(i));
            int length = Cigar.length(alignment.cigar.get(i));
            diagonal += operation == Cigar.DELETION ? length : operation == Cigar.INSERTION ? -length : 0;
            lowest = Math.min(lowest, diagonal);
            highest = Math.max(highest, diagonal);
        }
        lowestDiagonal = lowest - SPARE_DIAGONALS;
        band = (int) (highest - lowest) + 2 * SPARE_DIAGONALS + 1;
    }

    private void load(int readLength, long contigStart, long contigLength, boolean isCircular) {
        if (traces.length < band * readLength || textCodes.length < band + readLength || penalties.length <= band) {
            traces = new byte[2 * band * readLength];
            textCodes = new byte[2 * (band + readLength)];
            penalties = new int[2 * band];
            inserting = new int[2 * band];
        }
        Arrays.fill(penalties, 0, band + 1, UNREACHED);
        Arrays.fill(inserting, 0, band + 1, UNREACHED);
        for (int i = 0; i < band + readLength; i++) {
            long offset = lowestDiagonal + i - contigStart;
            long position = contigStart + Math.floorMod(offset, contigLength);
            boolean isInside = isCircular || position == contigStart + offset;
            textCodes[i] = (byte) (!isInside ? OUTSIDE : text.isBase(position) ? text.base(position) : Bases.OTHER);
        }
    }

    /** Computes the row of the read's base at {@code offset}. A tie goes to the match, which left-aligns gaps. */
    private void fillRow(ReadStrand read, int offset) {
        int readCode = read.bases.code(offset);
        int clipBefore = scoring.leftClipPenalty(read.strand, offset);
        int clipAfter = scoring.rightClipPenalty(read.strand, read.length() - offset - 1);
        int deleting = UNREACHED;
        for (int diagonal = 0, before = UNREACHED; diagonal < band; before = penalties[diagonal++]) {
            int textCode = textCodes[offset + diagonal];
            int trace = clipBefore < penalties[diagonal] ? AFTER_CLIP : 0;
            int aligned = textCode == OUTSIDE
                    ? UNREACHED
                    : Math.min(clipBefore, penalties[diagonal]) + scoring.penalty(readCode, textCode);

            int opened = penalties[diagonal + 1] + scoring.insertionPenalty(1);
            int extended = inserting[diagonal + 1] + scoring.insertionExtend() + scoring.match();
            trace |= extended < opened ? INSERTION_GOES_ON : 0;
            inserting[diagonal] = Math.min(opened, extended);

            opened = before + scoring.deletionPenalty(1);
            extended = deleting + scoring.deletionExtend();
            trace |= extended < opened ? DELETION_GOES_ON : 0;
            deleting = Math.min(opened, extended);

            int least = Math.min(aligned, Math.min(inserting[diagonal], deleting));
            trace |= least == aligned ? Cigar.MATCH : least == deleting ? Cigar.DELETION : Cigar.INSERTION;
            traces[offset * band + diagonal] = (byte) trace;
            penalties[diagonal] = least;
            offerEnd(aligned + clipAfter, offset + 1, diagonal);
        }
    }

    /**
     * Keeps this alignment end if it is the best so far. A tie goes to the longer alignment, and then to the one
     * nearest the band's middle.
     */
    private void offerEnd(int penalty, int offset, int diagonal) {
        if (penalty < best
                || (penalty == best
                        && (offset > endOffset || Math.abs(diagonal - band / 2) < Math.abs(endDiagonal - band / 2)))) {
            best = penalty;
            endOffset = offset;
            endDiagonal = diagonal;
        }
    }

    private void traceBack(LocalAlignment alignment) {
        backward.clear();
        int offset = endOffset;
        int diagonal = endDiagonal;
        int step = Cigar.MATCH;
        while (true) {
            int trace = traces[(offset - 1) * band + diagonal];
            backward.add(step, 1);
            offset -= step == Cigar.DELETION ? 0 : 1;
            diagonal += step == Cigar.INSERTION ? 1 : step == Cigar.DELETION ? -1 : 0;
            if (step == Cigar.MATCH && (trace & AFTER_CLIP) != 0) {
                break;
            }
            int goesOn = step == Cigar.INSERTION ? INSERTION_GOES_ON : step == Cigar.DELETION ? DELETION_GOES_ON : 0;
            step = (trace & goesOn) != 0 ? step : traces[(offset - 1) * band + diagonal] & LAST_STEP;
        }
        alignment.readStart = offset;
        alignment.readEnd = endOffset;
        alignment.start = lowestDiagonal + diagonal + offset;
        alignment.end = lowestDiagonal + endDiagonal + endOffset;
        alignment.cigar.clear();
        for (int i = backward.size() - 1; i >= 0 && backward.size() > 1; i--) {
            alignment.cigar.add(backward.get(i));
        }
    }
}
