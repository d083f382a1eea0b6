package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.strings.FoundStrings;
import java.util.List;

/** What {@code shared} and {@code repeats} look for. With {@code longest} the least length does not count. */
public record StringOptions(int minLength, boolean bothStrands, boolean longest) {
    /** The lengths to search from, in turn, until something is found. A search from 1 misses nothing, and is slowest. */
    List<Integer> lengthsToTry() {
        return longest ? List.of(31, 16, 1) : List.of(minLength);
    }

    FoundStrings.Keep keep() {
        return longest ? FoundStrings.Keep.LONGEST : FoundStrings.Keep.ALL;
    }

    /** The one length to search from, where there is no second try. */
    public int shortestLength() {
        return lengthsToTry().getLast();
    }
}
