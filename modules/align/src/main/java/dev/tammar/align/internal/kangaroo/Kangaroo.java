package dev.tammar.align.internal.kangaroo;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.lce.Lce;

/**
 * Finds the mismatches between a pattern and one place in the text. One instance serves one thread.
 *
 * <p>Idea: jump from each word that has a mismatch to the next. A short jump compares words. For a long one, the best
 * place so far stands in for the pattern: as far as that place matches the pattern, its longest common extension with
 * this one is the pattern's, and the index answers that with a range minimum.
 *
 * <p>Cost: a word for every 32 bases at the first place. Each further copy of a repeat takes one jump for each of its
 * own and the best place's mismatches, and a jump takes constant time, however long the pattern.
 *
 * <p>Source: Landau and Vishkin, "Efficient string matching with k mismatches", TCS 43, 1986; Galil and Giancarlo,
 * "Improved string matching with k mismatches", SIGACT News 17(4), 1986.
 */
public final class Kangaroo {
    /** Up to so many words, a constant-time jump would compare as many itself. */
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

    /** Turns to another pattern, or to the same instance with other letters. */
    public void follow(MaskedPattern next) {
        pattern = next;
        found.clear(next.packed.wordCount());
        best.clear(next.packed.wordCount());
    }

    /**
     * The number of mismatches, or more than k if they are too many or one is in a rigid flank. Whatever is no base of
     * the text is a mismatch, a separator too, so keeping to one contig is the caller's job.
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

    /** Where the mismatches of the last count lie. */
    public Mismatches mismatches() {
        return found;
    }

    /** So far: the longest common extensions that the index was asked for. Comparing words is no jump. */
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

    /** The first word, from this one on, that may have a mismatch. */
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
