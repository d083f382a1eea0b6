package dev.tammar.index.internal;

/**
 * The options for building an index. Only {@code period} and {@code compact} affect the file's content.
 *
 * @param period the period of the difference cover
 * @param memoryBytes a limit on the resident memory of the whole process
 */
public record SortOptions(int period, int threads, long memoryBytes, boolean compact) {
    public static final int DEFAULT_PERIOD = 256;

    /** Creates the options for a full (not compact) index. */
    public SortOptions(int period, int threads, long memoryBytes) {
        this(period, threads, memoryBytes, false);
    }
}
