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

    private long[] bulged = new long[0];

    /**
     * For each slot, number of differences and bulge size: the states of alignments whose DNA bulge ends with the base
     * just read.
     */
    private long[] growing = new long[0];

    // For each number of differences, bit masks of the pattern offsets at which a DNA bulge may start, and an RNA bulge
    // of each size.
    private final long[] mayStartDna = new long[MAX_LETTERS];
    private final long[] mayStartRna = new long[MAX_LETTERS * SIZES];

    private int dna;
    private int rna;
    private int k;

    @Override
    void set(Pattern pattern, Scheme scheme, int first, int slots) {
        super.set(pattern, scheme, first, slots);
        if (bulged.length < states.length) {
            bulged = new long[states.length];
            growing = new long[states.length * SIZES];
        }
        dna = pattern.bulges.dna();
        rna = pattern.bulges.rna();
        k = pattern.k;
        int earliest = scheme.lettersTo(first, scheme.leftward ? pattern.bulgeTo() : pattern.bulgeFrom());
        int latest = scheme.lettersTo(first, scheme.leftward ? pattern.bulgeFrom() : pattern.bulgeTo());
        for (int level = 1; level < levels; level++) {
            int reached = scheme.lettersIn(first, level);
            mayStartDna[level] = bits(Math.max(reached, earliest), latest);
            for (int size = 1; size <= rna; size++) {
                mayStartRna[level * SIZES + size] = bits(Math.max(reached - size + 1, earliest), latest - size);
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
    long step(int parent, int child, int base) {
        int from = parent * levels;
        int to = child * levels;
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
