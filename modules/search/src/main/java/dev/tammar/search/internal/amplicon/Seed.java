package dev.tammar.search.internal.amplicon;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A seed for finding a primer: its letters {@code [from, to)}, at most 10, with up to {@code allowed} mismatches.
 *
 * <p>Idea: cut the primer into pieces, and allow each some mismatches. If the allowances plus the number of pieces
 * exceed k, then every site with at most k mismatches matches some piece within its allowance. Of all such cuts, the
 * one that matches the fewest 10-mers is used.
 */
record Seed(OligoStrand strand, int from, int to, int allowed) {
    /** The length of the k-mers that index the seeds. At 10, a bit for every k-mer fits in the CPU's L2 cache. */
    static final int WORD_BASES = 10;

    static final int WORDS = 1 << (2 * WORD_BASES);

    /** Returns seeds such that every site with at most {@code k} mismatches matches at least one of them. */
    static List<Seed> cover(OligoStrand strand, int k) {
        List<Seed> best = cut(strand, k, 1);
        for (int pieces = 2; pieces <= Math.min(k + 1, strand.length); pieces++) {
            List<Seed> seeds = cut(strand, k, pieces);
            best = countWords(seeds) < countWords(best) ? seeds : best;
        }
        return best;
    }

    /**
     * Cuts the primer into {@code pieces} seeds, and divides the allowed mismatches evenly among them. Any left over go
     * to the seeds nearest the 3' end: bases there must match exactly, so a mismatch allowance adds the fewest 10-mers.
     */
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

    /** Passes to {@code action} every packed 10-mer that starts with a match of this seed. */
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
