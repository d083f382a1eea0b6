package dev.tammar.search.internal.mappability;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Texts;
import dev.tammar.search.internal.SiteConsumer;
import java.util.Arrays;

/**
 * Counts the matches of each read in a block of consecutive reads, given the matches of the <i>infix</i>: the middle
 * part that all of them share.
 *
 * <p>Idea: each read is the infix plus some bases from the flank before it and the rest from the flank after it. At
 * each match of the infix, every way of dividing the remaining mismatches between the two flanks admits one range of
 * reads. That range is recorded in a difference array, with two updates.
 */
final class BlockTally implements SiteConsumer {
    /**
     * The most consecutive reads that are counted together. Each then extends at most 32 bases, one word, beyond the
     * part that they all share.
     */
    static final int WIDEST = Bases.PER_WORD + 1;

    private final PackedText text;
    private final int k;

    /**
     * The match counts of a block of consecutive reads, as a difference array for each strand. The index is the number
     * of bases that a read has after the part that all the reads share.
     */
    private final long[][] steps = new long[2][WIDEST + 1];

    /**
     * For each number of mismatches m, how far the match extends past the reads' shared part, in bases, with at most m
     * mismatches.
     */
    private final int[] reachAfter = new int[WIDEST];

    private long[] strandSteps = steps[0];
    private long infixStart;
    private int infixLength;
    private int flank;
    private long places;

    // The 32 genome bases before and after the part that the block's reads share, oriented for the strand that is being
    // counted.
    private long before;
    private long after;

    BlockTally(PackedText text, int k) {
        this.text = text;
        this.k = k;
    }

    void begin(long block, int width, int length) {
        flank = width - 1;
        infixStart = block + flank;
        infixLength = length;
        places = 0;
        Arrays.fill(steps[0], 0);
        Arrays.fill(steps[1], 0);
    }

    /**
     * Sets the strand of the matches that {@link #accept} gets next. They are matches of the reads' shared part, or of
     * its reverse complement if {@code isReverse}.
     */
    void turnTo(boolean isReverse) {
        long left = Texts.windowBefore(text, infixStart);
        long right = text.window(infixStart + infixLength);
        before = isReverse ? Bases.reverse(~right) : left;
        after = isReverse ? Bases.reverse(~left) : right;
        strandSteps = steps[isReverse ? 1 : 0];
    }

    @Override
    public void accept(long start, int mismatches) {
        places++;
        long end = start + infixLength;
        long missesBefore = Bases.mismatches(before, Texts.windowBefore(text, start));
        long missesAfter = Bases.mismatches(after, text.window(end));
        int span = infixLength + 2 * flank;
        if (start >= flank && text.suffixLength(start - flank, span) == span) {
            add(missesBefore, flank, missesAfter, flank, k - mismatches);
            return;
        }
        Contigs contigs = text.contigs();
        int contig = contigs.contigAt(start);
        int roomBefore = (int) Math.min(flank, start - contigs.start(contig));
        int roomAfter = (int) Math.min(flank, contigs.end(contig) - end);
        long breaksBefore = text.breakMask(start - roomBefore) >>> (Long.SIZE - 2 * roomBefore);
        add(
                missesBefore | (breaksBefore & Bases.LOW_BITS),
                roomBefore,
                missesAfter | (text.breakMask(end) & Bases.LOW_BITS),
                roomAfter,
                k - mismatches);
    }

    /**
     * Given one match of the part that the block's reads share, counts it for each read whose other bases match there
     * with at most {@code spare} mismatches. Each side has a mismatch mask, and the number of its bases that lie within
     * the contig.
     */
    private void add(long missesBefore, int roomBefore, long missesAfter, int roomAfter, int spare) {
        // A read has only "flank" bases outside the shared part, so it cannot have more mismatches there than that.
        int most = Math.min(spare, flank);
        long rest = missesAfter;
        for (int spent = 0; spent <= most; spent++, rest ^= Long.highestOneBit(rest)) {
            reachAfter[spent] = Math.min(roomAfter, Bases.leadingMatches(rest));
        }
        // A read that extends from "fewest" to "reach" bases before the shared part has exactly "spent" mismatches in
        // those bases.
        rest = missesBefore;
        for (int spent = 0, fewest = 0; spent <= most && fewest <= roomBefore; spent++, rest &= rest - 1) {
            int reach = Math.min(roomBefore, Long.numberOfTrailingZeros(rest) >>> 1);
            int last = Math.min(flank - fewest, reachAfter[most - spent]);
            if (flank - reach <= last) {
                strandSteps[flank - reach]++;
                strandSteps[last + 1]--;
            }
            fewest = reach + 1;
        }
    }

    long places() {
        return places;
    }

    /**
     * Adds the match counts of the block's reads to {@code counts}, starting at index {@code at}. The reverse strand's
     * counts are stored in the opposite order, as "before" and "after" swap on that strand.
     */
    void finish(long[] counts, int at) {
        long onForward = 0;
        long onReverse = 0;
        for (int letters = 0; letters <= flank; letters++) {
            onForward += steps[0][letters];
            onReverse += steps[1][letters];
            counts[at + letters] += onForward;
            counts[at + flank - letters] += onReverse;
        }
    }
}
