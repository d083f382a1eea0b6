package dev.tammar.index.internal.lce;

/** The longest common extension of any two text positions. */
public interface Lce {
    /** The number of bases that two suffixes share. It stops at the nearer break, and is 0 on one. */
    long between(long first, long second);

    /** The same up to a limit, which bounds the time where that is not constant. */
    long between(long first, long second, long limit);

    /** Whether an extension of this length, between two different positions, is found by a range minimum. */
    boolean takesRangeMinimum(long shared);
}
