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
 * the rest of the read. So a read from a repeat is spliced only nearby, and a simple repeat is sought only very near.
 */
final class ExonSearch {
    /** In bases. Words of this length are tried first. */
    static final int LONG_WORD = 20;

    /** In bases. These are for a short exon, or one with a mismatch. */
    static final int SHORT_WORD = 10;

    /** In bases. These are for a tail, which may have many errors. */
    static final int TAIL_WORD = 14;

    private static final int SHORTEST_WORD = 7;
    private static final int MOST_WORDS = WordFinder.MOST_WORDS;

    /** The words that count copies start at multiples of this, so that a read's loci share their lookups. */
    private static final int WORD_GRID = 8;

    /** The stretch that is searched is expected to hold a word by chance once in this many times. */
    private static final int CHANCE_ODDS = 4;

    /** That bound does not hold for this few combinations of copies, as of a gene and its pseudogenes. */
    private static final int FEW_COPIES = 9;

    /** In bases. The rest of the read may lie this far to either side of its diagonal, after an indel. */
    private static final int INDEL_REACH = 20;

    /** In bases. Many exons start with a few repeated codons, but so do countless other places. */
    private static final int MICROSATELLITE_REACH = 500;

    private final PackedText text;
    private final IntronPrices prices;
    private final LooseEnds loose;
    private final WordFinder finder;
    private final KnownExons knownExons;
    private ReadStrand read = new ReadStrand(0);
    private Diagonals diagonals = new Diagonals();
    private int contig;

    /** In bases. A random word of this length is in the genome once in 16 times or less. */
    private final int specificLength;

    private final int[] offsets = new int[MOST_WORDS];

    // For counting copies, while the finder still holds the words of a loose end.
    private final WordFinder counter;
    private final int[] countedOffsets = new int[MOST_WORDS];
    private final long[] counts = new long[MOST_WORDS];

    ExonSearch(Index index, IntronPrices prices, LooseEnds loose, KnownExons knownExons) {
        this.loose = loose;
        text = index.text();
        this.prices = prices;
        finder = new WordFinder(index);
        counter = new WordFinder(index);
        this.knownExons = knownExons;
        specificLength = (int) Math.ceil(Introns.log4((double) text.length())) + 2;
    }

    void begin(ReadStrand strand, int newContig, Diagonals target) {
        read = strand;
        contig = newContig;
        diagonals = target;
    }

    /**
     * Adds the diagonals of words of one loose end. The words are spread evenly from its first base to its last.
     *
     * @param diagonal that of the firm bases next to it
     */
    void search(boolean isLeft, long diagonal, int wordLength) {
        int bases = Math.max(isLeft ? loose.firmStart - loose.start : loose.end - loose.firmEnd, SHORTEST_WORD);
        int length = Math.min(bases, wordLength);
        if (bases > loose.end - loose.start || (wordLength == SHORT_WORD && bases <= SHORT_WORD)) {
            return;
        }
        int first = isLeft ? loose.start : loose.end - bases;
        int words = Math.min(Math.ceilDiv(bases, length), MOST_WORDS);
        long affordable = prices.longestFor(isLeft ? loose.leftPenalty : loose.rightPenalty);
        for (int word = 0; word < words; word++) {
            offsets[word] = spread(first, first + bases, length, word, words);
        }
        finder.lookUp(read.bases, offsets, words, length);
        for (int word = 0; word < words; word++) {
            long places = finder.count(word);
            if (places == 0) {
                continue;
            }
            int offset = offsets[word];
            long reach = Math.min(Math.min(affordable, specificReach(1, places)), reachIfSimple(offset, length));
            for (int i = 0, found = findWord(word, isLeft, diagonal, reach); i < found; i++) {
                long next = finder.place(i) - offset;
                if (diagonals.indexOf(next) < 0
                        && isSpecificAt(Math.abs(next - diagonal), places, first, first + bases)
                        && diagonals.add(next)) {
                    knownExons.followLeft(next, offset + length / 2);
                    knownExons.followRight(next, offset + length / 2);
                }
            }
        }
    }

    /** Counts the copies of both parts of the read. That is left until a word is found, as most are not. */
    private boolean isSpecificAt(long distance, long places, int looseFrom, int looseTo) {
        return distance <= INDEL_REACH
                || distance
                        <= specificReach(
                                copiesOf(loose.firmStart, loose.firmEnd),
                                Math.max(places, copiesOf(looseFrom, looseTo)));
    }

    /** Returns how far the next exon may lie, given how many copies the genome has of the firm bases and of that exon. */
    private long specificReach(long firmCopies, long places) {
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
            countedOffsets[word] = WORD_GRID * spread(first, last, 0, word, words);
        }
        counter.lookUp(read.bases, countedOffsets, words, specificLength);
        for (int word = 0; word < words; word++) {
            counts[word] = counter.count(word);
        }
        Arrays.sort(counts, 0, words);
        return Math.max(counts[words / 2], 1);
    }

    /** Returns the offset of one of several words that are spread evenly over a part of the read. */
    private static int spread(int from, int to, int length, int word, int words) {
        return from + (word == 0 ? 0 : (to - from - length) * word / (words - 1));
    }

    /** Finds the places of one of the loose end's words, and returns their number. */
    private int findWord(int word, boolean isLeft, long diagonal, long longestIntron) {
        int offset = offsets[word];
        long reach = Math.max(longestIntron, INDEL_REACH);
        long from = Math.max(
                diagonal + offset - (isLeft ? reach : INDEL_REACH),
                text.contigs().start(contig));
        long to = Math.min(
                diagonal + offset + (isLeft ? INDEL_REACH : reach) + 1,
                text.contigs().end(contig));
        return from < to ? finder.find(word, from, to, isLeft) : 0;
    }

    /**
     * Returns how far a word may be sought if it is simple: if three quarters of it repeat the base, or the two or three
     * bases, before them. A run of one base may be a poly-A tail, and gets no intron.
     */
    private long reachIfSimple(int offset, int length) {
        long word = read.bases.window(offset);
        for (int unit = 1; unit <= 3 && 3 * unit < length; unit++) {
            long differing = Bases.mismatches(word, word << (2 * unit)) & Bases.firstBases(length - unit);
            if (4 * Long.bitCount(differing) <= length - unit) {
                return unit == 1 ? 0 : MICROSATELLITE_REACH;
            }
        }
        return Long.MAX_VALUE;
    }
}
