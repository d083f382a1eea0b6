package dev.tammar.core.internal;

/** Formats byte counts for messages, such as {@code 512M} or {@code 1.5G}. */
public final class Sizes {
    public static final long MIB = 1L << 20;
    public static final long GIB = 1L << 30;

    private Sizes() {}

    /**
     * Formats a size as {@code --memory} accepts it. A size that the user typed in that form is printed unchanged. Any
     * other is rounded up, so that "needs 1.6G" is enough when the user passes it to {@code --memory}.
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
