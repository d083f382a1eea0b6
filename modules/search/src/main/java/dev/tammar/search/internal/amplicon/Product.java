package dev.tammar.search.internal.amplicon;

/**
 * A stretch between two primers that face each other. It is on the strand of the left one if that is a forward primer,
 * and else on the other, so {@code forward} and {@code reverse} are only the two ends if both have one direction.
 *
 * @param start the index of its first letter among those that were searched
 */
public record Product(
        int start,
        int length,
        boolean isReverse,
        Primer forward,
        int forwardMismatches,
        Primer reverse,
        int reverseMismatches) {
    /** The lower number of its primers' pairs. */
    public int firstPair() {
        return Math.min(forward.pair(), reverse.pair());
    }

    /** The higher, which differs only in a multiplex. */
    public int secondPair() {
        return Math.max(forward.pair(), reverse.pair());
    }

    public int mismatches() {
        return forwardMismatches + reverseMismatches;
    }
}
