package dev.tammar.compare.internal.homology;

import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.text.Bases;

/**
 * Estimates the length and the identity of the alignment through a hit, for a hundredth of what aligning would cost.
 * Genomes are full of short or distant repeats, and aligning every pair of them would take most of the time. One
 * instance serves one thread.
 *
 * <p>Idea: walk away from the hit, 32 bases at a time, while the two sequences look alike. Where they stop doing so, the
 * next 32 bases may look alike on a nearby diagonal, as they do after an indel.
 */
final class HitPreview {
    /** The most words that are compared on either side of a hit. */
    private static final int WORDS = 5;

    /** A shorter alignment cannot be told from chance by whole words. */
    static final int SHORTEST = 2 * Bases.PER_WORD;

    /** Unrelated words differ in 24 of their 32 bases, and one pair in 100,000 in as few as this. */
    private static final int MOST_MISMATCHES = 12;

    /** A word with more mismatches may hold an indel. */
    private static final int FEW_MISMATCHES = 5;

    /** The differences that a word with an indel is taken to have. */
    private static final int INDEL_DIFFERENCES = 2;

    private final DoubleStrand genome;
    private final DoubleStrand targets;

    /** The differences of each word, with the hit in the middle. */
    private final int[] differences = new int[2 * WORDS];

    private int wordsBefore;
    private int wordsAfter;
    private boolean endsGenome;

    HitPreview(DoubleStrand genome, DoubleStrand targets) {
        this.genome = genome;
        this.targets = targets;
    }

    /** Compares the words on both sides of a point, within some bounds. */
    void look(long offset, long position, Box bounds) {
        wordsBefore = walk(
                new Box(bounds.offset(), offset, bounds.position(), position).mirrored(genome, targets), WORDS - 1, -1);
        wordsAfter = walk(new Box(offset, bounds.queryEnd(), position, bounds.referenceEnd()), WORDS, 1);
        endsGenome = Math.min(offset - basesBefore() - bounds.offset(), bounds.queryEnd() - offset - basesAfter())
                < Bases.PER_WORD;
    }

    /** Returns whether the similar bases come within a word of either bound in the genome. */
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

    /** Notes the differences of the similar words from a box's start on, and returns how many such words there are. */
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

    /** Returns the nearest position whose word is like the genome's word at an offset, or -1. */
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

    /** An IUPAC code of the target counts as a match. */
    private int mismatches(long offset, long position, Box box) {
        return offset < box.queryEnd() && position < box.referenceEnd()
                ? Long.bitCount(Bases.mismatches(genome.window(offset), targets.window(position))
                        & ~targets.otherMask(position))
                : Bases.PER_WORD;
    }
}
