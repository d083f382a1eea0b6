package dev.tammar.index.internal.sort;

import dev.tammar.core.internal.text.Bases;

/**
 * A set of k-mers that breaks every cycle of the de Bruijn graph, so that any long enough string contains a member.
 *
 * <p>Idea: give each (k - 1)-mer a sum of its bases, weighted by a sine wave. Around a cycle every base takes every
 * weight, so the sums add up to 0. Hence they either drop from positive to non-positive somewhere, or are all 0. The
 * set holds the k-mers at which that happens, about one in k.
 *
 * <p>Source: Mykkeltveit, "A proof of Golomb's conjecture for the de Bruijn graph", J. Combin. Theory B 13(1), 1972.
 */
final class DecyclingSet {
    private static final int AMPLITUDE = 1 << 16;

    private final int k;

    /** For each k-mer, 1 if it is in the set, or else 0. */
    private final byte[] members;

    DecyclingSet(int k) {
        this.k = k;
        int[] sums = sums(k);
        members = new byte[4 * sums.length];
        for (int kmer = 0; kmer < members.length; kmer++) {
            int before = sums[kmer >>> 2];
            int after = sums[kmer % sums.length];
            // A one-base suffix, padded with A, has this k-mer. It must be sorted directly, as no shorter suffix can
            // induce it.
            boolean isPaddedSingleBase = kmer % sums.length == 0;
            boolean isMember = (before > 0 && after <= 0) || (before == 0 && after == 0) || isPaddedSingleBase;
            members[kmer] = (byte) (isMember ? 1 : 0);
        }
    }

    /** Returns the weighted sum of each (k - 1)-mer. Opposite weights cancel exactly, whatever the rounding. */
    private static int[] sums(int k) {
        int[] weights = new int[k];
        for (int i = 1; 2 * i < k; i++) {
            weights[i] = (int) (AMPLITUDE * Math.sin(2 * Math.PI * i / k));
            weights[k - i] = -weights[i];
        }
        int[] sums = new int[1 << (2 * (k - 1))];
        for (int i = 1; i < k; i++) {
            int shorter = 1 << (2 * (i - 1));
            for (int string = shorter; string < 4 * shorter; string++) {
                sums[string] = sums[string % shorter] + weights[i] * (string / shorter);
            }
        }
        return sums;
    }

    int k() {
        return k;
    }

    int kmers() {
        return members.length;
    }

    boolean contains(int kmer) {
        return members[kmer] != 0;
    }

    boolean starts(long window) {
        return contains((int) (window >>> (Long.SIZE - 2 * k)));
    }

    /**
     * Returns a mask with the high bit set for each base of the word {@code first} at which a k-mer of the set starts.
     * {@code second} holds the next 32 bases.
     */
    long startsIn(long first, long second) {
        return (startsInHalf(first) << Integer.SIZE) | startsInHalf(Bases.join(first, second, Bases.PER_WORD / 2));
    }

    private long startsInHalf(long window) {
        int shift = Long.SIZE - 2 * k;
        long found = 0;
        for (int base = 0; base < Bases.PER_WORD / 2; base++) {
            found = 4 * found + members[(int) (window >>> (shift - 2 * base)) & (members.length - 1)];
        }
        return 2 * found;
    }
}
