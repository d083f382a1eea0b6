package dev.tammar.align.internal;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;

/** Lays a read on one diagonal of the text, 32 bases a step. */
public final class GaplessAligner {
    /** So many mismatches in 16 bases look like the far side of a gap, where 12 are expected. */
    private static final int DENSE = 6;

    private final PackedText text;
    private final int mismatch;

    public GaplessAligner(PackedText text, Scoring scoring) {
        this.text = text;
        this.mismatch = scoring.mismatch();
    }

    /**
     * A quick, hopeful estimate of the penalty of any alignment through a diagonal. It is never above the penalty of the
     * whole read without gaps, and it may stop early once it is above {@code limit}.
     *
     * <p>A gap or a clip could explain the blocks of 16 bases that are dense with mismatches, their neighbours, and the
     * read's two ends. The mismatches of all other blocks have to be paid for.
     */
    public int hopedPenalty(PackedQuery read, long diagonal, int limit) {
        if (diagonal < 0 || diagonal + read.length() > text.length()) {
            return 0;
        }
        int unexplained = 0;
        int pending = 0;
        int anyDense = 0;
        int lastDense = -1;
        int gap = Math.min(Scoring.CHEAPEST_GAP, DENSE * mismatch);
        int wholeBlocks = read.length() >>> 4;
        for (int block = 0; block < wholeBlocks && unexplained * mismatch <= limit; block += 2) {
            long marks = Bases.mismatches(read.word(block >>> 1), text.window(diagonal + 16L * block));
            int first = Long.bitCount(marks >>> 32);
            int second = block + 1 < wholeBlocks ? Integer.bitCount((int) marks) : DENSE;
            // All ones for a dense block. A block's count waits until the next is known not to be dense.
            int firstDense = (DENSE - 1 - first) >> 31;
            int secondDense = (DENSE - 1 - second) >> 31;
            unexplained += (pending & ~firstDense) + (first & ~(lastDense | firstDense | secondDense));
            pending = second & ~(firstDense | secondDense);
            anyDense |= firstDense | (block + 1 < wholeBlocks ? secondDense : 0);
            lastDense = secondDense;
        }
        return unexplained * mismatch + (gap & anyDense);
    }

    /** How many bases differ on a diagonal, with other letters taken for A. Past an end of the text, all do. */
    public int countMismatches(PackedQuery read, long diagonal) {
        if (diagonal < 0 || diagonal + read.length() > text.length()) {
            return read.length();
        }
        int count = 0;
        for (int offset = 0; offset < read.length(); offset += Bases.PER_WORD) {
            long marks = Bases.mismatches(read.word(offset >>> 5), text.window(diagonal + offset));
            count += Long.bitCount(marks & Bases.firstBases((long) read.length() - offset));
        }
        return count;
    }

    /** The low bit of each of the 32 bases from a read offset on that does not match at a text position. */
    public long mismatches(PackedQuery read, int offset, long position) {
        return mismatches(
                read, offset, position, read.hasOthers() || text.breaks().isNear(position));
    }

    private long mismatches(PackedQuery read, int offset, long position, boolean mayMeetOthers) {
        long marks = Bases.mismatches(read.window(offset), text.window(position));
        return mayMeetOthers ? marks | otherLetters(read, offset, position) : marks;
    }

    private long otherLetters(PackedQuery read, int offset, long position) {
        return (text.breakMask(position) | read.otherMask(offset)) & Bases.LOW_BITS;
    }

    /** Whether a hit aligns a range of read offsets with no difference. */
    public boolean isExact(PackedQuery read, Hit hit, int from, int to) {
        if (from < hit.readStart || to > hit.readEnd) {
            return false;
        }
        long diagonal = hit.diagonalAt(from);
        long marks = diagonal == hit.diagonalAt(to - 1) && diagonal + from >= hit.start ? 0 : 1;
        for (int offset = from; offset < to && marks == 0; offset += Bases.PER_WORD) {
            marks = mismatches(read, offset, diagonal + offset) & Bases.firstBases((long) to - offset);
        }
        return marks == 0;
    }

    /**
     * Sets the hit to the best alignment on a diagonal of its contig, clipping the ends where that costs less.
     *
     * <p>An alignment starts after a mismatch and ends before one, so one walk over the mismatches tries them all.
     */
    public void align(PackedQuery read, long diagonal, Hit hit) {
        int from = (int) Math.max(0, text.contigs().start(hit.contig) - diagonal);
        int to = (int) Math.min(read.length(), text.contigs().end(hit.contig) - diagonal);
        hit.penalty = Integer.MAX_VALUE;
        hit.gaps.clear();
        int start = from;
        int penalty = Scoring.clip(from);
        int runStart = from;
        int longestRun = -1;
        int offset = from;
        boolean mayMeetOthers = read.hasOthers() || text.suffixLength(diagonal + from, to - from) < to - from;
        long marks = mismatches(read, offset, diagonal + offset, mayMeetOthers);
        while (runStart <= to) {
            while (marks == 0 && offset + Bases.PER_WORD < to) {
                offset += Bases.PER_WORD;
                marks = mismatches(read, offset, diagonal + offset, mayMeetOthers);
            }
            int stop = Math.min(to, offset + Bases.leadingMatches(marks));
            marks ^= Long.highestOneBit(marks);
            if (stop - runStart > longestRun) {
                longestRun = stop - runStart;
                hit.anchor = (runStart + stop) >>> 1;
            }
            if (penalty + Scoring.clip(read.length() - stop) <= hit.penalty) {
                hit.penalty = penalty + Scoring.clip(read.length() - stop);
                hit.readStart = start;
                hit.readEnd = stop;
            }
            runStart = stop + 1;
            penalty += mismatch;
            if (Scoring.clip(runStart) < penalty) {
                penalty = Scoring.clip(runStart);
                start = runStart;
            }
        }
        hit.start = diagonal + hit.readStart;
        hit.end = diagonal + hit.readEnd;
        hit.isFinal = hit.penalty <= Scoring.CHEAPEST_GAP;
    }

    /** Sets the hit to the whole read on a diagonal, where it is known to have so many mismatches. */
    public void place(int readLength, long diagonal, int mismatches, Hit hit) {
        hit.gaps.clear();
        hit.readStart = 0;
        hit.readEnd = readLength;
        hit.start = diagonal;
        hit.end = diagonal + readLength;
        hit.penalty = hit.hopedPenalty = mismatches * mismatch;
        hit.isFinal = true;
    }
}
