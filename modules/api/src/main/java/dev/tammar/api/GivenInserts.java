package dev.tammar.api;

import static dev.tammar.api.Arguments.require;

import dev.tammar.mapper.internal.pair.InsertSizes;

/** Validates an insert size distribution that the user gives. */
final class GivenInserts {
    private static final int LONGEST = 1_000_000;

    private GivenInserts() {}

    static InsertSizes of(double mean, double deviation) {
        requireUsable(mean, deviation);
        return InsertSizes.given(mean, deviation);
    }

    static InsertSizes of(double mean, double deviation, int shortest, int longest) {
        requireUsable(mean, deviation);
        require(
                shortest >= 0 && shortest <= longest && longest <= LONGEST,
                "the insert size's bounds must be in order, and at most " + LONGEST);
        return InsertSizes.given(mean, deviation, Math.max(1, shortest), longest);
    }

    private static void requireUsable(double mean, double deviation) {
        require(
                mean > 0 && deviation > 0 && mean + 4 * deviation <= LONGEST,
                "the insert size's mean and deviation must be above 0, and the mean plus four deviations at most "
                        + LONGEST);
    }
}
