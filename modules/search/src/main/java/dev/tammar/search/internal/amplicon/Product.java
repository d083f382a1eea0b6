package dev.tammar.search.internal.amplicon;

/**
 * A PCR product: the sequence between two primers that face each other, including both. It is on the forward strand if
 * the left primer is a forward primer, and otherwise on the reverse strand. If both primers have the same direction,
 * {@code forward} and {@code reverse} just name its two ends.
 *
 * @param start the index of its first base in the letters that were searched
 */
public record Product(
        int start,
        int length,
        boolean isReverse,
        Primer forward,
        int forwardMismatches,
        Primer reverse,
        int reverseMismatches) {
    /** Returns the lower of the pair numbers of its two primers. */
    public int firstPair() {
        return Math.min(forward.pair(), reverse.pair());
    }

    /**
     * Returns the higher of the pair numbers of its two primers. It differs from {@link #firstPair} only in a
     * multiplex.
     */
    public int secondPair() {
        return Math.max(forward.pair(), reverse.pair());
    }

    public int mismatches() {
        return forwardMismatches + reverseMismatches;
    }
}
