package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Iupac;
import java.nio.charset.StandardCharsets;

/** A primer or probe, or its reverse complement, ready to be compared with the genome's forward strand. */
public final class OligoStrand {
    /**
     * How much a match of an IUPAC letter counts, relative to a match of A, C, G or T. The index is the number of bases
     * that the letter stands for.
     */
    private static final double[] SPECIFICITY = {0, 1, 0.5, 0.2, 0};

    final int length;

    /** For each letter, the bases that it matches, as an {@link Iupac} bit set. */
    private final byte[] sets;

    private final int freeFrom;
    private final int freeTo;

    /** Creates one strand of an oligo. The last {@code exactTail} letters at the oligo's 3' end must match exactly. */
    public OligoStrand(String letters, boolean isReverse, int exactTail) {
        sets = letters.getBytes(StandardCharsets.US_ASCII);
        length = sets.length;
        if (isReverse) {
            Iupac.reverseComplement(sets, 0, length);
        }
        for (int i = 0; i < length; i++) {
            sets[i] = (byte) Iupac.set(sets[i]);
        }
        int tail = Math.min(exactTail, length);
        freeFrom = isReverse ? tail : 0;
        freeTo = isReverse ? length : length - tail;
    }

    boolean matches(int offset, int base) {
        return ((sets[offset] >>> base) & 1) != 0;
    }

    /**
     * Whether the oligo's letters {@code [from, to)} all match, when the oligo starts at index {@code start} of
     * {@code letters}.
     */
    boolean matchesAll(int from, int to, byte[] letters, int start) {
        int offset = from;
        while (offset < to && matches(offset, Bases.code(letters[start + offset]))) {
            offset++;
        }
        return offset == to;
    }

    /** Returns how informative a match of the letter at {@code offset} is: 1 for A, C, G or T, down to 0 for N. */
    double specificity(int offset) {
        return SPECIFICITY[Integer.bitCount(sets[offset])];
    }

    boolean isFree(int offset) {
        return offset >= freeFrom && offset < freeTo;
    }

    /**
     * Counts the mismatches when the oligo starts at index {@code start} of {@code letters}. It stops and returns more
     * than {@code most} if there are more, or if one is in the exact 3' end.
     */
    int mismatches(byte[] letters, int start, int most) {
        int count = 0;
        for (int offset = 0; offset < length && count <= most; offset++) {
            if (!matches(offset, Bases.code(letters[start + offset]))) {
                count += isFree(offset) ? 1 : most + 1;
            }
        }
        return count;
    }

    /**
     * Returns the fewest mismatches of the oligo anywhere in {@code letters[from, to)}, or {@code known} if that is
     * lower.
     */
    public int fewestMismatches(byte[] letters, int from, int to, int known) {
        int fewest = known;
        for (int start = from; start + length <= to && fewest > 0; start++) {
            fewest = Math.min(fewest, mismatches(letters, start, Math.min(fewest - 1, length)));
        }
        return fewest;
    }

    /** Returns the probability that a random sequence matches the oligo with at most {@code k} mismatches. */
    public double chance(int k) {
        return chance(0, length, Math.min(k, length));
    }

    /**
     * Returns the probability that a random sequence matches the oligo's letters {@code [from, to)} with at most
     * {@code k} mismatches.
     */
    double chance(int from, int to, int k) {
        double[] byMismatches = new double[k + 1];
        byMismatches[0] = 1;
        for (int offset = from; offset < to; offset++) {
            double matching = Integer.bitCount(sets[offset]) / 4.0;
            double differing = isFree(offset) ? 1 - matching : 0;
            for (int count = k; count > 0; count--) {
                byMismatches[count] = byMismatches[count] * matching + byMismatches[count - 1] * differing;
            }
            byMismatches[0] *= matching;
        }
        double sum = 0;
        for (double chance : byMismatches) {
            sum += chance;
        }
        return sum;
    }
}
