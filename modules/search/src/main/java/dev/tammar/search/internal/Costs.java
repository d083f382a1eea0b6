package dev.tammar.search.internal;

import dev.tammar.index.internal.Index;

/**
 * Estimates the running time of each search {@link Plan}, in rough nanoseconds, assuming a random genome of the index's
 * size.
 */
final class Costs {
    private static final double LOOKUP = 200;
    private static final double LEAF = 30;
    private static final double BACKWARD_STEP = 30;
    private static final double GAPLESS_CANDIDATE = 12;
    private static final double GAPLESS_POSITION = 1.5;
    private static final double EDIT_CANDIDATE = 90;
    private static final double EDIT_POSITION = 4;
    private static final double BULGE_CANDIDATE = 25;
    private static final double BULGE_POSITION = 12;
    private static final double WORD = 3;
    private static final int MISMATCHES_PER_WORD = 24;

    /**
     * How many extra strings an insertion or deletion at one position adds to the search, besides the three that a
     * mismatch adds.
     */
    private static final int GAP_BRANCHES = 3;

    private final double suffixes;
    private final int q;
    private final double locate;
    private final OtherLetters others;

    Costs(Index index, OtherLetters others) {
        suffixes = (double) index.suffixes().length();
        q = index.qmerTable().q();
        locate = index.suffixes().locateCost();
        this.others = others;
    }

    /** Returns the cost of comparing the pattern directly at {@code positions} consecutive positions. */
    static double scan(Pattern pattern, double positions) {
        double each = pattern.edits ? EDIT_POSITION : pattern.bulges.any() ? BULGE_POSITION : GAPLESS_POSITION;
        return positions * (each + WORD * furtherWords(pattern));
    }

    /**
     * Returns the cost of verifying {@code count} candidate positions scattered over the genome. With edits, each needs
     * a band of about 8k positions.
     */
    static double candidates(Pattern pattern, double count) {
        double words = furtherWords(pattern) * (pattern.edits ? 8.0 * pattern.k : 1);
        double each = pattern.edits ? EDIT_CANDIDATE : pattern.bulges.any() ? BULGE_CANDIDATE : GAPLESS_CANDIDATE;
        return count * (each + WORD * words);
    }

    /**
     * Returns how many extra words must be compared to reject a random position. It is 0 unless k is so large that the
     * first word cannot reject it.
     */
    private static int furtherWords(Pattern pattern) {
        if (pattern.k < MISMATCHES_PER_WORD) {
            return 0;
        }
        return pattern.edits ? prefixWords(pattern) : pattern.k / MISMATCHES_PER_WORD + 1;
    }

    /**
     * Returns how many 64-letter words of the pattern the edit-distance filter compares. It needs 3k letters to reject
     * unrelated sequence.
     */
    static int prefixWords(Pattern pattern) {
        return Math.ceilDiv(Math.clamp(3L * pattern.k, 1, pattern.length), Long.SIZE);
    }

    double of(Pattern pattern, Scheme scheme) {
        double cost = scheme.plan == Plan.FILTERS ? aroundOthers(pattern) : 0;
        for (int piece = 0; piece < scheme.pieces(); piece++) {
            int bases = scheme.plan == Plan.SEEDS ? PieceLookup.seedLength(pattern, scheme, piece, q) : 0;
            cost += bases > 0 ? LOOKUP + places(pattern, bases) : walk(pattern, scheme, piece);
        }
        return cost;
    }

    double neighbours(Pattern pattern) {
        double[] strings = new double[pattern.k + 1];
        strings[0] = 1;
        for (int offset = 0; offset < pattern.length; offset++) {
            extend(strings, pattern, offset, pattern.k);
        }
        return aroundOthers(pattern) + LOOKUP * sum(strings);
    }

    /**
     * Returns the cost of a {@link FilterWalk}. A rightward walk looks up every string of q bases that the filter allows.
     * A leftward walk goes deeper, and takes a step for every allowed string that the genome has.
     */
    private double walk(Pattern pattern, Scheme scheme, int first) {
        int depth = Math.min(scheme.leftward ? SuffixFilter.MAX_DEPTH : q, scheme.lettersFrom(first));
        double[] strings = new double[depth + 1];
        double[] bulged = new double[depth + 1];
        int bulgeBranches = GAP_BRANCHES * pattern.bulges.dna() + pattern.bulges.rna();
        strings[0] = 1;
        double steps = 0;
        for (int read = 0, passed = 0; read < depth; read++) {
            int offset = scheme.offsetOf(first, read);
            passed += read == scheme.lettersIn(first, passed + 1) ? 1 : 0;
            if (bulgeBranches > 0) {
                extend(bulged, pattern, offset, passed);
                for (int errors = passed; errors > 0 && pattern.isFree(offset); errors--) {
                    bulged[errors] += strings[errors - 1] * bulgeBranches;
                }
            }
            extend(strings, pattern, offset, Math.min(pattern.k, passed));
            if (scheme.leftward) {
                steps += (sum(strings) + sum(bulged)) * Math.min(1, occurrences(read + 1));
            }
        }
        double leaves = sum(strings) + sum(bulged);
        return (scheme.leftward ? steps * BACKWARD_STEP : leaves * LEAF) + leaves * places(pattern, depth);
    }

    private double occurrences(int bases) {
        return Math.scalb(suffixes, -2 * bases);
    }

    /**
     * Returns the cost of looking up and verifying all expected occurrences of a random string of {@code bases} bases.
     */
    private double places(Pattern pattern, int bases) {
        double count = occurrences(bases);
        return locate * count + candidates(pattern, count);
    }

    /**
     * Extends the counts by the pattern's letter at {@code offset}. {@code strings[e]} is the number of strings that
     * match the pattern so far with e differences, for e up to {@code allowed}.
     */
    private static void extend(double[] strings, Pattern pattern, int offset, int allowed) {
        int matching = Integer.bitCount(pattern.bases(offset));
        int differing = pattern.isFree(offset) ? 4 - matching + (pattern.edits ? GAP_BRANCHES : 0) : 0;
        for (int errors = allowed; errors > 0; errors--) {
            strings[errors] = strings[errors] * matching + strings[errors - 1] * differing;
        }
        strings[0] *= matching;
    }

    private double aroundOthers(Pattern pattern) {
        return pattern.mostOthers() == 0 ? 0 : candidates(pattern, others.placesAround(pattern));
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
