package dev.tammar.index.internal.lce;

/** Answers longest common extension (LCE) queries: how many bases match, starting at two positions of the text. */
public interface Lce {
    /** Returns the length of the common prefix of the two suffixes. The match stops at an N or a contig's end. */
    long between(long first, long second);

    /** Like {@link #between(long, long)}, but capped at {@code limit}. The cap bounds the time in a compact index. */
    long between(long first, long second, long limit);

    /**
     * Returns whether finding an LCE of length {@code shared} takes a range minimum query, rather than only comparing
     * bases.
     */
    boolean takesRangeMinimum(long shared);
}
