package dev.tammar.compare.internal.strings;

import dev.tammar.testkit.NaiveStrings;
import java.util.ArrayList;
import java.util.List;

/** Converts found strings to the form in which the oracle lists them. */
public final class StringLists {
    private StringLists() {}

    public static List<NaiveStrings.Found> of(FoundStrings found) {
        List<NaiveStrings.Found> result = new ArrayList<>();
        found.replay(
                (length, _, count) -> result.add(new NaiveStrings.Found((int) length, (int) count, new ArrayList<>())),
                (position, _, reverse) ->
                        result.getLast().places().add(new NaiveStrings.Place((int) position, reverse)));
        return result;
    }
}
