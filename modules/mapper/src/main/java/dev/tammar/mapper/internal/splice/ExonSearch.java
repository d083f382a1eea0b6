package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.settings.Introns;
import java.util.Arrays;

/**
 * Searches beyond a novel intron for the exon that a {@linkplain LooseEnds loose end} (a badly aligned end) comes from.
 *
 * <p>Idea: the next exon lies within one intron's length, and in so small a range even a short k-mer (a "word") is
 * specific. Two limits narrow the range. The intron must cost less than the penalty that the end now pays. And it must
 * be unlikely that copies of the two parts of the read lie so close by chance. So a read from a repeat is spliced only
 * over a short distance, and a simple repeat over a very short one.
 */
final class ExonSearch {
    /** The length of the words that are tried first. */
    static final int LONG_WORD = 20;

    /** The length of the words that are tried next, to find a short exon or one with a mismatch. */
    static final int SHORT_WORD = 10;

    /** The length of the words from a low-quality tail, which may have many errors. */
    static final int TAIL_WORD = 14;

    private static final int SHORTEST_WORD = 7;
    private static final int MOST_WORDS = WordFinder.MOST_WORDS;

    /**
     * Words used to count copies start at multiples of this read offset, so that all loci of a read reuse the same
     * lookups.
     */
    private static final int WORD_GRID = 8;

    /** The searched range is kept so small that it holds a chance hit only once in this many searches. */
    private static final int CHANCE_ODDS = 4;

    /**
     * {@link #CHANCE_ODDS} is waived if the copy numbers of the read's two parts multiply to at most this, as with
     * pseudogenes.
     */
    private static final int FEW_COPIES = 9;

    /** An indel may shift the rest of the read by up to this many bases to either side of its diagonal. */
    private static final int INDEL_REACH = 20;

    /**
     * A microsatellite is sought only this many bases away. Many exons start with one, but so do countless other
     * places.
     */
    private static final int MICROSATELLITE_REACH = 500;

    private final PackedText text;
    private final IntronPrices prices;
    private final LooseEnds loose;
    private final WordFinder finder;
    private final KnownExons knownExons;
    private ReadStrand read = new ReadStrand(0);
    private Diagonals diagonals = new Diagonals();
    private int contig;

    /** The word length at which a random word occurs in the genome with a probability of at most 1/16. */
    private final int specificLength;

    private final int[] offsets = new int[MOST_WORDS];

    // These count copies. They are separate because finder and offsets still hold the words of a loose end meanwhile.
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
     * @param diagonal the diagonal of the well-aligned bases next to the loose end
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

    /**
     * Whether a hit at this distance is unlikely to be chance. Copies are counted only now, as most words have no hit.
     */
    private boolean isSpecificAt(long distance, long places, int looseFrom, int looseTo) {
        return distance <= INDEL_REACH
                || distance
                        <= specificReach(
                                copiesOf(loose.firmStart, loose.firmEnd),
                                Math.max(places, copiesOf(looseFrom, looseTo)));
    }

    /**
     * Returns how far away the next exon may lie, given the genome's copies of the well-aligned bases and of that exon.
     */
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

    /** Finds the hits of one of the loose end's words, and returns their number. */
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
     * Returns how far away a word may be sought, which is limited only for a simple repeat: a word in which three
     * quarters of the bases repeat with a period of 1, 2 or 3. A homopolymer may be a poly-A tail, and so gets no
     * intron.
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
