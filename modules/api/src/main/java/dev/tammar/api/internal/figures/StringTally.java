package dev.tammar.api.internal.figures;

import dev.tammar.tree.internal.strings.FoundStrings;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts strings by length, and keeps the longest. */
final class StringTally implements FoundStrings.Sink {
    private static final int KEPT = 20;

    /** A string, by the position of its first occurrence. */
    record Kept(long length, long first, long genomes) {}

    final List<Kept> longest = new ArrayList<>();

    /** At i, how many are from 2^i to 2^(i + 1) - 1 long. */
    final NavigableMap<Integer, Long> byMagnitude = new TreeMap<>();

    long strings;
    long occurrences;

    @Override
    public void string(long length, long first, long count) {
        if (strings++ < KEPT) {
            longest.add(new Kept(length, first, count));
        }
        byMagnitude.merge(63 - Long.numberOfLeadingZeros(length), 1L, Long::sum);
    }

    @Override
    public void occurrence(long position, boolean reverse) {
        occurrences++;
    }
}
