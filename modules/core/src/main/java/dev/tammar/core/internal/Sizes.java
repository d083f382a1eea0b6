package dev.tammar.core.internal;

/** Byte counts as people write them. */
public final class Sizes {
    public static final long MIB = 1L << 20;
    public static final long GIB = 1L << 30;

    private Sizes() {}

    /**
     * In the form that {@code --memory} takes. A size that was given in that form comes out as it went in. Any other is
     * rounded up, so that a stated need is enough when given back.
     */
    public static String format(long bytes) {
        long tenths = bytes / GIB * 10 + Math.ceilDiv(bytes % GIB * 10, GIB);
        boolean isWholeTenths = tenths % 10 * GIB / 10 == bytes % GIB;
        if (bytes < GIB || (bytes % MIB == 0 && !isWholeTenths)) {
            return Math.ceilDiv(bytes, MIB) + "M";
        }
        return tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10) + "G";
    }
}
