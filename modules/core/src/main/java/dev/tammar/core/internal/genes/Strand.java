package dev.tammar.core.internal.genes;

/** The strand that a gene is transcribed from. The constants are in the order of STAR's strand codes. */
public enum Strand {
    UNKNOWN,
    FORWARD,
    REVERSE;

    /** Parses {@code +} or {@code -}. Any other character gives {@link #UNKNOWN}. */
    public static Strand of(int sign) {
        return sign == '+' ? FORWARD : sign == '-' ? REVERSE : UNKNOWN;
    }

    /** Returns STAR's code for the strand: 0 for unknown, 1 for forward and 2 for reverse. */
    public int code() {
        return this == UNKNOWN ? 0 : this == FORWARD ? 1 : 2;
    }

    public Strand opposite() {
        return this == UNKNOWN ? UNKNOWN : this == FORWARD ? REVERSE : FORWARD;
    }
}
