package dev.tammar.search.internal.amplicon;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Up to a word of a primer's letters, and the mismatches that it may have.
 *
 * <p>Idea: cut the primer into pieces, and allow each some mismatches. If those, with one more for each piece, add up to
 * more than k, every site is within the allowance of some piece. Of all such cuts take that with the fewest words.
 */
record Seed(OligoStrand strand, int from, int to, int allowed) {
    /** The bases of a word. A bit for each word then fits the second-level cache. */
    static final int WORD_BASES = 10;

    static final int WORDS = 1 << (2 * WORD_BASES);

    /** Seeds of which every site with at most k mismatches fits one. */
    static List<Seed> cover(OligoStrand strand, int k) {
        List<Seed> best = cut(strand, k, 1);
        for (int pieces = 2; pieces <= Math.min(k + 1, strand.length); pieces++) {
            List<Seed> seeds = cut(strand, k, pieces);
            best = countWords(seeds) < countWords(best) ? seeds : best;
        }
        return best;
    }

    /** What is left over of the mismatches goes to the pieces at the exact end, where it adds the fewest words. */
    private static List<Seed> cut(OligoStrand strand, int k, int pieces) {
        int spare = k + 1 - pieces;
        List<Seed> seeds = new ArrayList<>();
        for (int piece = 0; piece < pieces; piece++) {
            int fromExactEnd = strand.isFree(0) ? pieces - 1 - piece : piece;
            int allowed = Math.min(WORD_BASES, spare / pieces + (fromExactEnd < spare % pieces ? 1 : 0));
            seeds.add(rarest(strand, piece * strand.length / pieces, (piece + 1) * strand.length / pieces, allowed));
        }
        return seeds;
    }

    private static Seed rarest(OligoStrand strand, int from, int to, int allowed) {
        Seed best = new Seed(strand, from, Math.min(to, from + WORD_BASES), allowed);
        for (int start = from + 1; start + WORD_BASES <= to; start++) {
            Seed seed = new Seed(strand, start, start + WORD_BASES, allowed);
            best = seed.countWords() < best.countWords() ? seed : best;
        }
        return best;
    }

    static long countWords(List<Seed> seeds) {
        long count = 0;
        for (Seed seed : seeds) {
            count += seed.countWords();
        }
        return count;
    }

    private long countWords() {
        return Math.round(WORDS * strand.chance(from, to, allowed));
    }

    /** Gives each word that starts with bases that fit. */
    void forEachWord(IntConsumer action) {
        extend(0, 0, allowed, action);
    }

    private void extend(int word, int bases, int spare, IntConsumer action) {
        if (bases == WORD_BASES) {
            action.accept(word);
            return;
        }
        int offset = from + bases;
        for (int base = 0; base < 4; base++) {
            boolean matches = offset >= to || strand.matches(offset, base);
            if (matches || (spare > 0 && strand.isFree(offset))) {
                extend((word << 2) | base, bases + 1, matches ? spare : spare - 1, action);
            }
        }
    }
}
