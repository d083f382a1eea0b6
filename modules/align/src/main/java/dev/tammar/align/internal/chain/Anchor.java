package dev.tammar.align.internal.chain;

/**
 * A maximal exact match of the query's first strand.
 *
 * @param start its offset in the query
 * @param position where it starts in the reference, on either strand
 */
public record Anchor(int start, long position, int length) {
    public int end() {
        return start + length;
    }

    public long diagonal() {
        return position - start;
    }
}
