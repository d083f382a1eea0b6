package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.settings.Introns;
import java.util.Arrays;

/**
 * Seeks the bases of a loose end beyond an intron that is not known.
 *
 * <p>Idea: the next exon lies within one intron's length, and there a short word is specific. A word is sought only as
 * far as the end's penalty could pay for, and only as far as chance is unlikely to put a copy of the end beside a copy of
 * the rest of the read. So a read from a repeat is spliced only nearby, and a simple repeat is sought only within an indel's reach.
 */
final class ExonSearch {
    /** Bases. Words of this length are tried first. */
    static final int LONG_WORD = 20;

    /** Bases. These are for a short exon, or one with a mismatch. */
    static final int SHORT_WORD = 10;

    private static final int SHORTEST_WORD = 7;
    private static final int MOST_WORDS = 4;

    /** The words that count copies start at multiples of this, so that a read's loci share their lookups. */
    private static final int WORD_GRID = 8;

    /** The stretch that is searched is expected to hold a word by chance once in this many times. */
    private static final int CHANCE_ODDS = 4;

    /** That bound does not hold for this few combinations of copies, as of a gene and its pseudogenes. */
    private static final int FEW_COPIES = 9;

    /** Bases. The rest of the read may lie this far to either side of its diagonal, after an indel. */
    private static final int INDEL_REACH = 20;

    private final PackedText text;
    private final IntronPrices prices;
    private final WordFinder finder;
    private final KnownExons knownExons;
    private ReadStrand read = new ReadStrand(0);
    private Diagonals diagonals = new Diagonals();
    private int contig;

    /** Bases. A random word of this length is in the genome once in 16 times or less. */
    private final int specificLength;

    private final long[] counts = new long[MOST_WORDS];

    // The bases between the loose ends, and about how many copies of them the genome has: 0 until they are counted.
    private int firmStart;
    private int firmEnd;
    private long firmCopies;

    ExonSearch(Index index, IntronPrices prices, KnownExons knownExons) {
        text = index.text();
        this.prices = prices;
        finder = new WordFinder(index);
        this.knownExons = knownExons;
        specificLength = (int) Math.ceil(Introns.log4((double) text.length())) + 2;
    }

    void begin(ReadStrand strand, int newContig, int newFirmStart, int newFirmEnd, Diagonals target) {
        firmStart = newFirmStart;
        firmEnd = newFirmEnd;
        firmCopies = 0;
        read = strand;
        contig = newContig;
        diagonals = target;
    }

    /**
     * Adds the diagonals of words of one loose end. The words are spread evenly from its first base to its last.
     *
     * @param diagonal that of the firm bases next to it
     * @param penalty what the alignment pays for it
     */
    void search(boolean isLeft, int looseBases, long diagonal, int penalty, int wordLength) {
        int bases = Math.max(looseBases, SHORTEST_WORD);
        int length = Math.min(bases, wordLength);
        if (bases > read.spanEnd - read.spanStart || (wordLength == SHORT_WORD && bases <= SHORT_WORD)) {
            return;
        }
        int first = isLeft ? read.spanStart : read.spanEnd - bases;
        int words = Math.min(Math.ceilDiv(bases, length), MOST_WORDS);
        firmCopies = firmCopies > 0 ? firmCopies : copiesOf(firmStart, firmEnd);
        long looseCopies = copiesOf(first, first + bases);
        for (int word = 0; word < words; word++) {
            int offset = spread(first, first + bases, length, word, words);
            long places = finder.count(read.bases, offset, length);
            if (places > 0) {
                long reach = isSimple(offset, length)
                        ? 0
                        : Math.min(prices.longestFor(penalty), specificReach(Math.max(places, looseCopies)));
                searchWord(offset, length, isLeft, diagonal, reach);
            }
        }
    }

    /** Returns how far the next exon may lie, if the genome has this many copies of it. */
    private long specificReach(long places) {
        if (places <= FEW_COPIES / firmCopies) {
            return Long.MAX_VALUE;
        }
        return (long) (text.length() / (CHANCE_ODDS * ((double) firmCopies * (double) places - 1) + 1));
    }

    /** Returns about how many copies of a part of the read the genome has: the median count of a few of its words. */
    private long copiesOf(int from, int to) {
        int first = Math.ceilDiv(from, WORD_GRID);
        int last = Math.floorDiv(to - specificLength, WORD_GRID);
        int words = Math.min(last - first + 1, MOST_WORDS);
        if (words < 1) {
            return 1;
        }
        for (int word = 0; word < words; word++) {
            counts[word] = finder.count(read.bases, WORD_GRID * spread(first, last, 0, word, words), specificLength);
        }
        Arrays.sort(counts, 0, words);
        return Math.max(counts[words / 2], 1);
    }

    /** Returns the offset of one of several words that are spread evenly over a part of the read. */
    private static int spread(int from, int to, int length, int word, int words) {
        return from + (word == 0 ? 0 : (to - from - length) * word / (words - 1));
    }

    private void searchWord(int offset, int length, boolean isLeft, long diagonal, long longestIntron) {
        long reach = Math.max(longestIntron, INDEL_REACH);
        long from = Math.max(
                diagonal + offset - (isLeft ? reach : INDEL_REACH),
                text.contigs().start(contig));
        long to = Math.min(
                diagonal + offset + (isLeft ? INDEL_REACH : reach) + 1,
                text.contigs().end(contig));
        int found = from < to ? finder.find(from, to, isLeft) : 0;
        for (int i = 0; i < found; i++) {
            long next = finder.place(i) - offset;
            if (diagonals.add(next)) {
                knownExons.followLeft(next, offset + length / 2);
                knownExons.followRight(next, offset + length / 2);
            }
        }
    }

    /** Whether three quarters of a word repeat the base, or the two or three bases, before them. */
    private boolean isSimple(int offset, int length) {
        long word = read.bases.window(offset);
        for (int unit = 1; unit <= 3 && 3 * unit < length; unit++) {
            long differing = Bases.mismatches(word, word << (2 * unit)) & Bases.firstBases(length - unit);
            if (4 * Long.bitCount(differing) <= length - unit) {
                return true;
            }
        }
        return false;
    }
}
