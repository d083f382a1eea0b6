package dev.tammar.align.internal.chain;

/**
 * A maximal exact match.
 *
 * @param start its offset along the strand of the query that matches
 * @param position where it starts in the reference
 * @param sampled whether it is one of many copies, of which only a few were taken
 */
public record Anchor(boolean reverse, int start, long position, int length, boolean sampled) {
    public int end() {
        return start + length;
    }

    public long diagonal() {
        return position - start;
    }
}
