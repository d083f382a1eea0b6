package dev.tammar.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts strings by length, and keeps the longest. */
public final class StringTally {
    private static final int KEPT = 20;

    /** A string, by the position of its first occurrence. */
    record Kept(long length, long first, long genomes) {}

    final List<Kept> longest = new ArrayList<>();

    /** At i, how many are from 2^i to 2^(i + 1) - 1 long. */
    final NavigableMap<Integer, Long> byMagnitude = new TreeMap<>();

    long strings;
    long occurrences;

    /** The longest come first. */
    public void addString(long length, long first, long count) {
        if (strings++ < KEPT) {
            longest.add(new Kept(length, first, count));
        }
        byMagnitude.merge(63 - Long.numberOfLeadingZeros(length), 1L, Long::sum);
    }

    public void addOccurrences(long count) {
        occurrences += count;
    }
}
