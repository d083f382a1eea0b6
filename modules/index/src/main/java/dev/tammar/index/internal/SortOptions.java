package dev.tammar.index.internal;

/**
 * How to build an index. Only the period changes the file.
 *
 * @param memoryBytes a bound on the resident memory of the whole process
 */
public record SortOptions(int period, int threads, long memoryBytes) {
    public static final int DEFAULT_PERIOD = 256;
}
