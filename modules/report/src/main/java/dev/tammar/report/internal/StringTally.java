package dev.tammar.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts the shared strings by length, and keeps the 20 longest for the report. */
public final class StringTally {
    private static final int KEPT = 20;

    /** One of the longest strings: its length, the position of its first occurrence, and its number of genomes. */
    record Kept(long length, long first, long genomes) {}

    final List<Kept> longest = new ArrayList<>();

    /** For each i, the number of strings whose length is from 2^i to 2^(i + 1) - 1. */
    final NavigableMap<Integer, Long> byMagnitude = new TreeMap<>();

    long strings;
    long occurrences;

    /** Counts one string. Strings must be added longest first. */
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
