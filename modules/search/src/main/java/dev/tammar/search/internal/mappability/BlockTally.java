package dev.tammar.search.internal.mappability;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Texts;
import dev.tammar.search.internal.SiteConsumer;
import java.util.Arrays;

/**
 * Turns the places of a block's infix into the counts of its l-mers.
 *
 * <p>Idea: an l-mer is the infix, some letters of the flank before it, and the rest from the flank after it. Each way to
 * share the spare mismatches between the flanks admits one range of the l-mers, which is added to as two differences.
 */
final class BlockTally implements SiteConsumer {
    /** Each flank is then a word. */
    static final int WIDEST = Bases.PER_WORD + 1;

    private final PackedText text;
    private final int k;

    /** By the letters that an l-mer has after the infix, on each strand: how its count differs from the one before. */
    private final long[][] steps = new long[2][WIDEST + 1];

    /** For each number of mismatches, how many letters after the infix have at most so many. */
    private final int[] reachAfter = new int[WIDEST];

    private long[] strandSteps = steps[0];
    private long infixStart;
    private int infixLength;
    private int flank;
    private long places;

    // The block's words on either side of the infix, as the strand in hand reads along the text.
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

    /** The places that follow are those of the infix, or of its reverse complement. */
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

    /** Takes the mismatches of each flank, and how many of its letters lie in the contig. */
    private void add(long missesBefore, int roomBefore, long missesAfter, int roomAfter, int spare) {
        int most = Math.min(spare, flank); // An l-mer has only so many letters outside the infix.
        long rest = missesAfter;
        for (int spent = 0; spent <= most; spent++, rest ^= Long.highestOneBit(rest)) {
            reachAfter[spent] = Math.min(roomAfter, Bases.leadingMatches(rest));
        }
        // The l-mers with just so many mismatches before the infix have from `fewest` to `reach` letters there.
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

    /** Adds the block's counts from an index on. On the reverse strand its first l-mer has the most letters after. */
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
