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
 * Finds the best alignment of a read in a band around one of its alignments, by dynamic programming. That sees what the
 * fast aligners cannot: several gaps in a tandem repeat, letters with a price of their own, and the origin of a circular
 * contig. One instance serves one thread.
 *
 * <p>Cost: the read's length times the band, some fifty times that of a gapless alignment.
 *
 * <p>Source: Gotoh, "An improved algorithm for matching biological sequences", J. Mol. Biol. 162(3), 1982.
 */
public final class BandedAligner {
    /** The band has up to this many diagonals on each side of those of the alignment. */
    public static final int SPARE_DIAGONALS = 32;

    private static final int MOST_CELLS = 1 << 20;
    private static final int UNREACHED = 1 << 29;

    private final PackedText text;
    private final Scoring scoring;
    private final CigarList backward = new CigarList();

    /** For each code of the read, the penalty of aligning it to each letter of the text under the band. */
    private final int[][] profile = new int[Bases.OTHER + 1][0];

    /** The least penalty for each number of read bases and each diagonal. A row has an unreached cell after its last. */
    private int[] penalties = new int[0];

    /** For each diagonal of the current row, the least penalty that ends in an insertion. */
    private int[] inserting = new int[0];

    private long lowestDiagonal;
    private int band;

    // The best end so far: its penalty with both clips, the read offset after it, and its diagonal in the band.
    private int best;
    private int endOffset;
    private int endDiagonal;

    public BandedAligner(PackedText text, Scoring scoring) {
        this.text = text;
        this.scoring = scoring;
    }

    /**
     * Replaces an alignment by the best in its band, if that has a penalty of at most {@code limit} and the read is not
     * too long. On a circular contig the alignment then starts within the contig, and may end past it.
     */
    public void realign(ReadStrand read, LocalAlignment alignment, boolean isCircular, int limit) {
        setBand(
                alignment,
                Math.min(Math.max(scoring.mostDeleted(limit), scoring.mostInserted(limit)), SPARE_DIAGONALS));
        if ((band + 1L) * read.length() > MOST_CELLS) {
            return;
        }
        long contigStart = text.contigs().start(alignment.contig);
        long contigLength = text.contigs().length(alignment.contig);
        load(read.length(), contigStart, contigLength, isCircular);
        best = UNREACHED;
        for (int offset = 0; offset < read.length(); offset++) {
            int penalty =
                    fillRow(offset, profile[read.bases.code(offset)], scoring.leftClipPenalty(read.strand, offset))
                            + scoring.rightClipPenalty(read.strand, read.length() - offset - 1);
            // At a tie the longer alignment wins.
            if (penalty <= best) {
                best = penalty;
                endOffset = offset + 1;
            }
        }
        if (best > limit) {
            return;
        }
        chooseEndDiagonal(read);
        traceBack(read, alignment);
        long turns = Math.floorDiv(alignment.start - contigStart, contigLength);
        alignment.start -= turns * contigLength;
        alignment.end -= turns * contigLength;
        alignment.setPenalty(best, scoring);
    }

    private void setBand(LocalAlignment alignment, int spare) {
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
        lowestDiagonal = lowest - spare;
        band = (int) (highest - lowest) + 2 * spare + 1;
    }

    private void load(int readLength, long contigStart, long contigLength, boolean isCircular) {
        int letters = band + readLength;
        if (penalties.length < cell(readLength + 1, 0) || profile[0].length < letters || inserting.length <= band) {
            penalties = new int[2 * cell(readLength + 1, 0)];
            inserting = new int[2 * band];
            Arrays.setAll(profile, _ -> new int[2 * letters]);
        }
        Arrays.fill(penalties, 0, band + 1, UNREACHED);
        Arrays.fill(inserting, 0, band + 1, UNREACHED);
        for (int i = 0; i < letters; i++) {
            long offset = lowestDiagonal + i - contigStart;
            boolean isInside = offset >= 0 && offset < contigLength;
            long position = contigStart + (isInside ? offset : Math.floorMod(offset, contigLength));
            int textCode = text.isBase(position) ? text.base(position) : Bases.OTHER;
            for (int code = 0; code < profile.length; code++) {
                profile[code][i] = isInside || isCircular ? scoring.penalty(code, textCode) : UNREACHED;
            }
        }
    }

    private int cell(int readBases, int diagonal) {
        return readBases * (band + 1) + diagonal;
    }

    /** Takes every diagonal past the read's base at an offset, and returns the least penalty that aligns that base. */
    private int fillRow(int offset, int[] substitutions, int clipBefore) {
        int[] cells = penalties;
        int[] insertions = inserting;
        int width = band;
        int above = cell(offset, 0);
        int row = cell(offset + 1, 0);
        int insertionOpen = scoring.insertionPenalty(1);
        int insertionExtend = scoring.insertionExtend() + scoring.match();
        int deletionOpen = scoring.deletionPenalty(1);
        int deletionExtend = scoring.deletionExtend();
        int deleting = UNREACHED;
        int leastAligned = UNREACHED;
        for (int diagonal = 0; diagonal < width; diagonal++) {
            int aligned = Math.min(clipBefore, cells[above + diagonal]) + substitutions[offset + diagonal];
            int inserted =
                    Math.min(cells[above + diagonal + 1] + insertionOpen, insertions[diagonal + 1] + insertionExtend);
            int undeleted = Math.min(aligned, inserted);
            insertions[diagonal] = inserted;
            cells[row + diagonal] = Math.min(undeleted, deleting);
            deleting = Math.min(undeleted + deletionOpen, deleting + deletionExtend);
            leastAligned = Math.min(leastAligned, aligned);
        }
        cells[row + width] = UNREACHED;
        return leastAligned;
    }

    /** The least penalty that aligns the read's base at an offset on a diagonal. */
    private int aligned(ReadStrand read, int offset, int diagonal) {
        return Math.min(scoring.leftClipPenalty(read.strand, offset), penalties[cell(offset, diagonal)])
                + profile[read.bases.code(offset)][offset + diagonal];
    }

    /** In a tandem repeat several diagonals tie, and the one nearest to the middle of the band wins. */
    private void chooseEndDiagonal(ReadStrand read) {
        int wanted = best - scoring.rightClipPenalty(read.strand, read.length() - endOffset);
        endDiagonal = -band;
        for (int diagonal = 0; diagonal < band; diagonal++) {
            if (aligned(read, endOffset - 1, diagonal) == wanted
                    && Math.abs(diagonal - band / 2) < Math.abs(endDiagonal - band / 2)) {
                endDiagonal = diagonal;
            }
        }
    }

    /** At a tie a match wins over a gap, which leaves gaps as far left as they can go. */
    private void traceBack(ReadStrand read, LocalAlignment alignment) {
        backward.clear();
        int offset = endOffset;
        int diagonal = endDiagonal;
        while (true) {
            backward.add(Cigar.MATCH, 1);
            offset--;
            if (scoring.leftClipPenalty(read.strand, offset) < penalties[cell(offset, diagonal)]) {
                break;
            }
            while (penalties[cell(offset, diagonal)] != aligned(read, offset - 1, diagonal)) {
                int deleted = gapBefore(offset, diagonal);
                backward.add(deleted > 0 ? Cigar.DELETION : Cigar.INSERTION, Math.abs(deleted));
                diagonal -= deleted;
                offset += Math.min(deleted, 0);
            }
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

    /** The length of the deletion that leads to a cell, or the negated length of the insertion. */
    private int gapBefore(int readBases, int diagonal) {
        int penalty = penalties[cell(readBases, diagonal)];
        for (int length = 1; length <= diagonal; length++) {
            if (penalties[cell(readBases, diagonal - length)] + scoring.deletionPenalty(length) == penalty) {
                return length;
            }
        }
        int length = 1;
        while (penalties[cell(readBases - length, diagonal + length)] + scoring.insertionPenalty(length) != penalty) {
            length++;
        }
        return -length;
    }
}
