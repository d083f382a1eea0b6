package dev.tammar.compare.internal.homology;

import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.text.Bases;

/**
 * Estimates the length and identity of the alignment through a hit, at a hundredth of the cost of aligning. Genomes are
 * full of short or diverged repeats, and aligning them all would take most of the time. One instance serves one thread.
 *
 * <p>Idea: compare the two sequences outward from the hit, one word of 32 bases at a time, while they are similar.
 * Where a word is not, the next word may be similar on a nearby diagonal, as happens after an indel.
 */
final class HitPreview {
    /** The most words that are compared on either side of a hit. */
    private static final int WORDS = 5;

    /** The shortest alignment, in bases, that comparing whole words can tell from chance. */
    static final int SHORTEST = 2 * Bases.PER_WORD;

    /**
     * Two words are similar if they have at most this many mismatches. Unrelated words have 24 on average, and only one
     * pair in 100,000 passes.
     */
    private static final int MOST_MISMATCHES = 12;

    /** A word with more mismatches than this may contain an indel, so nearby diagonals are tried for the next word. */
    private static final int FEW_MISMATCHES = 5;

    /** A word that contains an indel is counted as having this many differences. */
    private static final int INDEL_DIFFERENCES = 2;

    private final DoubleStrand genome;
    private final DoubleStrand targets;

    /** The number of differences in each compared word, in order. The hit lies at the middle of the array. */
    private final int[] differences = new int[2 * WORDS];

    private int wordsBefore;
    private int wordsAfter;
    private boolean endsGenome;

    HitPreview(DoubleStrand genome, DoubleStrand targets) {
        this.genome = genome;
        this.targets = targets;
    }

    /** Compares the words on both sides of genome {@code offset} and target {@code position}, within {@code bounds}. */
    void look(long offset, long position, Box bounds) {
        wordsBefore = walk(
                new Box(bounds.offset(), offset, bounds.position(), position).mirrored(genome, targets), WORDS - 1, -1);
        wordsAfter = walk(new Box(offset, bounds.queryEnd(), position, bounds.referenceEnd()), WORDS, 1);
        endsGenome = Math.min(offset - basesBefore() - bounds.offset(), bounds.queryEnd() - offset - basesAfter())
                < Bases.PER_WORD;
    }

    /**
     * Returns whether the similar words come within 32 bases of either genome end of the bounds given to {@link #look}.
     */
    boolean endsGenome() {
        return endsGenome;
    }

    /** Returns the number of similar bases before the point, in whole words. */
    int basesBefore() {
        return Bases.PER_WORD * wordsBefore;
    }

    int basesAfter() {
        return Bases.PER_WORD * wordsAfter;
    }

    /** Returns whether the similar bases may be part of an alignment with at least this length and identity. */
    boolean mayHold(long shortest, double identity) {
        int length = Math.clamp(shortest, SHORTEST, WORDS * Bases.PER_WORD);
        long mostDifferences = Math.round((1 - identity) * length);
        if (basesBefore() + basesAfter() < length - Bases.PER_WORD / 2) {
            return false;
        }
        int wholeWords = Math.max(1, length / Bases.PER_WORD - 1);
        int first = WORDS - wordsBefore;
        int sum = 0;
        for (int word = first; word < WORDS + wordsAfter; word++) {
            sum += differences[word] - (word - wholeWords >= first ? differences[word - wholeWords] : 0);
            if (word - first + 1 >= wholeWords && sum <= mostDifferences) {
                return true;
            }
        }
        return false;
    }

    /**
     * Records the differences of consecutive similar words from the start of {@code box}, and returns how many there
     * are.
     */
    private int walk(Box box, int firstSlot, int direction) {
        long position = box.position();
        for (int word = 0; word < WORDS; word++) {
            long offset = box.offset() + (long) Bases.PER_WORD * word;
            int mismatches = mismatches(offset, position, box);
            long straight = position + Bases.PER_WORD;
            position = mismatches <= FEW_MISMATCHES ? straight : resumption(offset + Bases.PER_WORD, straight, box);
            differences[firstSlot + direction * word] =
                    position >= 0 && position != straight ? INDEL_DIFFERENCES : mismatches;
            if (position < 0 && mismatches > MOST_MISMATCHES) {
                return word;
            }
            position = position < 0 ? straight : position;
        }
        return WORDS;
    }

    /**
     * Returns the target position nearest to {@code position} whose word is similar to the genome's at {@code offset},
     * or -1.
     */
    private long resumption(long offset, long position, Box box) {
        if (offset >= box.queryEnd()) {
            return -1;
        }
        if (mismatches(offset, position, box) <= MOST_MISMATCHES) {
            return position;
        }
        long first = Math.max(box.position(), position - HomologySearch.LONGEST_GAP);
        long last = Math.min(box.referenceEnd() - 1, position + HomologySearch.LONGEST_GAP);
        long word = genome.window(offset);
        long nearest = -1;
        for (long start = first; start <= last; start += Bases.PER_WORD) {
            long left = targets.window(start);
            long right = start + Bases.PER_WORD < box.referenceEnd() ? targets.window(start + Bases.PER_WORD) : 0;
            for (int shift = 0; shift < Bases.PER_WORD && start + shift <= last; shift++) {
                if (Long.bitCount(Bases.mismatches(word, Bases.join(left, right, shift))) <= MOST_MISMATCHES
                        && (nearest < 0 || Math.abs(start + shift - position) < Math.abs(nearest - position))) {
                    nearest = start + shift;
                }
            }
        }
        return nearest;
    }

    /** Counts the mismatches between two words. An IUPAC code in the target counts as a match. */
    private int mismatches(long offset, long position, Box box) {
        return offset < box.queryEnd() && position < box.referenceEnd()
                ? Long.bitCount(Bases.mismatches(genome.window(offset), targets.window(position))
                        & ~targets.otherMask(position))
                : Bases.PER_WORD;
    }
}
