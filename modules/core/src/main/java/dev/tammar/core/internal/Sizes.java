package dev.tammar.core.internal;

/** Byte counts as people write them. */
public final class Sizes {
    public static final long MIB = 1L << 20;
    public static final long GIB = 1L << 30;

    private Sizes() {}

    /** Rounds up, in the form that {@code --memory} takes, so that a stated need is enough when given back. */
    public static String format(long bytes) {
        if (bytes < GIB) {
            return Math.ceilDiv(bytes, MIB) + "M";
        }
        long tenths = Math.ceilDiv(bytes, GIB / 10);
        return tenths / 10 + "." + tenths % 10 + "G";
    }
}
