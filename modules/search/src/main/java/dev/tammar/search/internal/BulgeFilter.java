package dev.tammar.search.internal;

/**
 * The suffix filter automaton for k mismatches and one bulge. The bulge counts as one difference, in the piece of the
 * pattern where it ends.
 *
 * <p>Idea: keep three sets of states: alignments with no bulge yet, those that have had their bulge, and those inside a
 * DNA bulge that may still grow. Strings with two gaps, which are most of those within k + 1 edits, are then never
 * explored.
 */
final class BulgeFilter extends SuffixFilter {
    private static final int SIZES = Bulges.LIMIT + 1;

    private final long[] bulged = new long[states.length];

    /**
     * For each depth, number of differences and bulge size: the states of alignments whose DNA bulge ends with the base
     * just read.
     */
    private final long[] growing = new long[states.length * SIZES];

    // For each number of differences, bit masks of the pattern offsets at which a DNA bulge may start, and an RNA bulge
    // of each size.
    private final long[] mayStartDna = new long[MAX_LETTERS];
    private final long[] mayStartRna = new long[MAX_LETTERS * SIZES];

    private int dna;
    private int rna;
    private int k;

    @Override
    void set(Pattern pattern, Scheme scheme, int first) {
        super.set(pattern, scheme, first);
        dna = pattern.bulges.dna();
        rna = pattern.bulges.rna();
        k = pattern.k;
        int start = scheme.start(first);
        for (int level = 1; level < levels; level++) {
            int reached = scheme.start(first + level);
            mayStartDna[level] = bits(Math.max(reached, pattern.bulgeFrom()) - start, pattern.bulgeTo() - start);
            for (int size = 1; size <= rna; size++) {
                int from = Math.max(reached - size + 1, pattern.bulgeFrom());
                mayStartRna[level * SIZES + size] = bits(from - start, pattern.bulgeTo() - size - start);
            }
            for (int size = 1; size <= dna; size++) {
                growing[level * SIZES + size] = 0;
            }
            bulged[level] = afterRnaBulge(states[level - 1], level);
        }
    }

    /**
     * Returns a mask with the bits from {@code first} to {@code last} set, inclusive. Bits outside {@code [0,
     * MAX_LETTERS)} are left clear.
     */
    private static long bits(int first, int last) {
        return (-1L << Math.clamp(first, 0, MAX_LETTERS)) & ~(-1L << Math.clamp(last + 1L, 0, MAX_LETTERS));
    }

    @Override
    long step(int depth, int base) {
        int from = depth * levels;
        int to = from + levels;
        long matches = matching[base];
        long plainBefore = states[from];
        long plainAfter = (plainBefore & matches) << 1;
        long bulgedBefore = 0;
        long all = plainAfter;
        states[to] = plainAfter;
        for (int level = 1; level < levels; level++) {
            long own = bulged[from + level];
            long after = (((own & matches) | (bulgedBefore & mayMismatch[level])) << 1)
                    | afterRnaBulge(plainAfter, level)
                    | afterDnaBulge(plainBefore & mayStartDna[level], from + level, to + level);
            bulged[to + level] = after;
            bulgedBefore = own;
            long plain = states[from + level];
            plainAfter = level > k ? 0 : ((plain & matches) | (plainBefore & mayMismatch[level])) << 1;
            states[to + level] = plainAfter;
            plainBefore = plain;
            all |= after | plainAfter;
        }
        return all;
    }

    private long afterRnaBulge(long plain, int level) {
        long after = 0;
        for (int size = 1; size <= rna; size++) {
            after |= (plain & mayStartRna[level * SIZES + size]) << size;
        }
        return after;
    }

    private long afterDnaBulge(long starting, int from, int to) {
        long after = 0;
        long shorter = starting;
        for (int size = 1; size <= dna; size++) {
            growing[to * SIZES + size] = shorter;
            after |= shorter;
            shorter = growing[from * SIZES + size];
        }
        return after;
    }
}
