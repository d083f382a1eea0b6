package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.strings.FoundStrings;
import java.util.List;

/**
 * The options that {@code shared} and {@code repeats} have in common. With {@code longest}, {@code minLength} is
 * ignored.
 */
public record StringOptions(int minLength, boolean bothStrands, boolean longest) {
    /**
     * Returns the minimum lengths to try in turn until a string is found. A minimum of 1 misses nothing, but is
     * slowest.
     */
    List<Integer> lengthsToTry() {
        return longest ? List.of(31, 16, 1) : List.of(minLength);
    }

    FoundStrings.Keep keep() {
        return longest ? FoundStrings.Keep.LONGEST : FoundStrings.Keep.ALL;
    }

    /** Returns the minimum length for a search that cannot be repeated, such as one run in steps. */
    public int shortestLength() {
        return lengthsToTry().getLast();
    }
}
