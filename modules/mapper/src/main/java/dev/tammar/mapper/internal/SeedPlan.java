package dev.tammar.mapper.internal;

import dev.tammar.index.internal.Index;

/**
 * How many seeds a read gets on a genome of a given size.
 *
 * @param chanceLength the length of the longest match that a random string has in the genome
 */
record SeedPlan(int chanceLength) {
    /** A seed so much longer than chance has a false place once in a thousand. */
    private static final int SPECIFIC = 5;

    static SeedPlan of(Index index) {
        return new SeedPlan(
                (Long.SIZE + 1 - Long.numberOfLeadingZeros(index.suffixes().length())) / 2);
    }

    int seedLength() {
        return chanceLength + SPECIFIC;
    }

    /** The first try. A short read gets two seeds if they are not much shorter than chance. */
    int count(int readLength) {
        int least = Math.min(readLength, readLength >= 2 * shortest() ? 2 : 1);
        return Math.max(readLength / seedLength(), least);
    }

    /** The second try, for a read that the first did not explain; no more than the first if there is no room. */
    int finerCount(int readLength) {
        int wanted = Math.max(count(readLength) + 1, readLength / Math.max(chanceLength, shortest()));
        return Math.min(wanted, readLength / shortest());
    }

    /** Seeds this short have some tens of false places. */
    private int shortest() {
        return Math.max(chanceLength - 3, 6);
    }
}
