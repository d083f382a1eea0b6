package dev.tammar.align.internal.chain;

/**
 * An anchor: a maximal exact match between a long query and the reference.
 *
 * @param start its offset in the query's canonical strand (see {@link LongQuery})
 * @param position its start in the reference, on either strand
 */
public record Anchor(int start, long position, int length) {
    public int end() {
        return start + length;
    }

    public long diagonal() {
        return position - start;
    }
}
