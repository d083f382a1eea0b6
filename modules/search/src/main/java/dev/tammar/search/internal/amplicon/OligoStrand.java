package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Iupac;
import java.nio.charset.StandardCharsets;

/** A primer or probe, or its reverse complement, as it reads along the forward strand. */
public final class OligoStrand {
    /** By the number of bases that a letter stands for: the bits that it holds, over the two of a base. */
    private static final double[] SPECIFICITY = {0, 1, 0.5, 0.2, 0};

    final int length;

    /** The {@link Iupac} set of each letter. */
    private final byte[] sets;

    private final int freeFrom;
    private final int freeTo;

    /** So many letters at the oligo's 3' end allow no mismatch. */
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

    /** Whether a range of its offsets matches, if its offset 0 lies at {@code start}. */
    boolean matchesAll(int from, int to, byte[] letters, int start) {
        int offset = from;
        while (offset < to && matches(offset, Bases.code(letters[start + offset]))) {
            offset++;
        }
        return offset == to;
    }

    /** What a match of a letter tells, from 1 for a base to 0 for N. */
    double specificity(int offset) {
        return SPECIFICITY[Integer.bitCount(sets[offset])];
    }

    boolean isFree(int offset) {
        return offset >= freeFrom && offset < freeTo;
    }

    /** With the letters from an index on; more than {@code most} if they are, or if one is in the exact end. */
    int mismatches(byte[] letters, int start, int most) {
        int count = 0;
        for (int offset = 0; offset < length && count <= most; offset++) {
            if (!matches(offset, Bases.code(letters[start + offset]))) {
                count += isFree(offset) ? 1 : most + 1;
            }
        }
        return count;
    }

    /** The fewest mismatches anywhere in a range of letters, or {@code known} if that is no more. */
    public int fewestMismatches(byte[] letters, int from, int to, int known) {
        int fewest = known;
        for (int start = from; start + length <= to && fewest > 0; start++) {
            fewest = Math.min(fewest, mismatches(letters, start, Math.min(fewest - 1, length)));
        }
        return fewest;
    }

    /** The chance that random bases are a site with at most k mismatches. */
    public double chance(int k) {
        return chance(0, length, Math.min(k, length));
    }

    /** The same for a range of its letters. */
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
