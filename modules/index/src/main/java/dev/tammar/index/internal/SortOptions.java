package dev.tammar.index.internal;

/**
 * How to build an index. Only the period and the kind change the file.
 *
 * @param memoryBytes a bound on the resident memory of the whole process
 */
public record SortOptions(int period, int threads, long memoryBytes, boolean compact) {
    public static final int DEFAULT_PERIOD = 256;

    /** For a full index. */
    public SortOptions(int period, int threads, long memoryBytes) {
        this(period, threads, memoryBytes, false);
    }
}
