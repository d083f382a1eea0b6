package dev.tammar.align.internal.kangaroo;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.lce.Lce;

/**
 * Finds the mismatches between a pattern and one locus of the text, by kangaroo jumps. One instance serves one thread.
 *
 * <p>Idea: jump from each 32-base word that has a mismatch to the next. A short jump compares words directly. For a
 * long one, the best locus so far stands in for the pattern. Wherever that locus matches the pattern, its longest
 * common extension with the current locus is also the pattern's, and the index answers that with a range minimum.
 *
 * <p>Cost: one comparison for every 32 bases at the first locus. Each further copy of a repeat takes one jump for each
 * mismatch of its own or of the best locus. A jump takes constant time, however long the pattern.
 *
 * <p>Source: Landau and Vishkin, "Efficient string matching with k mismatches", TCS 43, 1986; Galil and Giancarlo,
 * "Improved string matching with k mismatches", SIGACT News 17(4), 1986.
 */
public final class Kangaroo {
    /** Up to this many 32-base words, comparing directly is as fast as a constant-time jump. */
    private static final int SHORT_JUMP_WORDS = Extender.SHORT / Bases.PER_WORD;

    private final PackedText text;
    private final Lce lce;
    private MaskedPattern pattern = new MaskedPattern();
    private final Mismatches found = new Mismatches();
    private final Mismatches best = new Mismatches();
    private long bestOrigin;
    private long jumps;
    private long rangeMinima;

    public Kangaroo(Index index) {
        text = index.text();
        lce = index.lce();
    }

    /** Switches to another pattern. Call this again whenever the same instance gets new letters. */
    public void follow(MaskedPattern next) {
        pattern = next;
        found.clear(next.packed.wordCount());
        best.clear(next.packed.wordCount());
    }

    /**
     * Counts the mismatches with the pattern's first letter at text position {@code origin}. It stops and returns more
     * than {@code k} if there are too many, or if one is in a flank that must match exactly. An N or a contig separator
     * is just a mismatch, so the caller must check contig bounds.
     */
    public int countMismatches(long origin, int k) {
        int words = pattern.packed.wordCount();
        boolean isAllBases = isAllBases(origin);
        int count = 0;
        int word = 0;
        found.size = 0;
        while (word < words && count <= k) {
            long position = origin + (long) word * Bases.PER_WORD;
            long marks = isAllBases ? pattern.misses(word, text.window(position)) : missesAmongBreaks(word, position);
            found.add(word, marks);
            count += (marks & pattern.rigid(word)) == 0 ? Long.bitCount(marks) : pattern.length;
            word++;
            if (best.comparedWords - word > SHORT_JUMP_WORDS && marks == 0) {
                word = jump(word, origin);
            }
        }
        found.comparedWords = word;
        if (words > SHORT_JUMP_WORDS && found.matchingWords() > best.matchingWords()) {
            best.copy(found);
            bestOrigin = origin;
        }
        return count;
    }

    /** Returns the positions of the mismatches that {@link #countMismatches} last found. */
    public Mismatches mismatches() {
        return found;
    }

    /**
     * Returns the number of longest common extension queries made to the index so far. Direct comparisons do not count.
     */
    public long jumps() {
        return jumps;
    }

    public long rangeMinima() {
        return rangeMinima;
    }

    private boolean isAllBases(long origin) {
        return origin >= 0 && origin < text.length() && text.suffixLength(origin, pattern.length) == pattern.length;
    }

    private long missesAmongBreaks(int word, long position) {
        if (position <= -Bases.PER_WORD || position >= text.length()) {
            return pattern.inside(word);
        }
        int beforeText = (int) Math.max(-position, 0);
        long breaks = (text.breakMask(position + beforeText) >>> (2 * beforeText))
                | Bases.firstBases(beforeText)
                | ~Bases.firstBases(text.length() - position);
        return pattern.misses(word, text.window(position + beforeText) >>> (2 * beforeText))
                | (breaks & pattern.inside(word));
    }

    /** Skips the words known to match, and returns the first at or after {@code word} that may have a mismatch. */
    private int jump(int word, long origin) {
        int bestDiffers = best.firstDifferingFrom(word);
        if (bestDiffers - word <= SHORT_JUMP_WORDS) {
            return word;
        }
        long offset = (long) word * Bases.PER_WORD;
        long shared = lce.between(bestOrigin + offset, origin + offset, (long) (bestDiffers - word) * Bases.PER_WORD);
        jumps++;
        rangeMinima += lce.takesRangeMinimum(shared) && origin != bestOrigin ? 1 : 0;
        return word + (int) (shared / Bases.PER_WORD);
    }
}
