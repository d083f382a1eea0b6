package dev.tammar.api;

import dev.tammar.compare.internal.job.Quorum;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;

/**
 * Validates the arguments of jobs. Each check throws {@link IllegalArgumentException}, which the command line reports
 * as a usage error.
 */
final class Arguments {
    private Arguments() {}

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    static void requireName(String name) {
        require(
                !name.isEmpty() && name.chars().noneMatch(Character::isISOControl),
                "a genome's name must not be empty or hold a tab or line break");
    }

    static void requireOneKindOfPairs(boolean inOneFile, List<Path> secondFiles) {
        require(!inOneFile || secondFiles.isEmpty(), "interleaved reads come in one file, so give no file of mates");
    }

    static void requireMatesForEach(List<Path> reads, List<Path> mates) {
        require(
                mates.size() == reads.size(),
                "the reads are in " + reads.size() + " lanes but their mates in " + mates.size()
                        + "; list as many of each");
    }

    static Quorum genomes(int count) {
        return Quorum.of(atLeast(1, count, "the number of genomes"));
    }

    static Quorum percentOfGenomes(double percent) {
        require(percent > 0 && percent <= 100, "the percentage of genomes must be above 0% and at most 100%");
        return Quorum.ofPercent(percent);
    }

    /** Returns {@code value}, or throws if it is below {@code least}. {@code what} names the value in the message. */
    static int atLeast(int least, int value, String what) {
        require(value >= least, what + " must be " + least + " or more");
        return value;
    }

    /**
     * Returns {@code value} after checking that it is a fraction from {@code least} to 1. The error reminds users not
     * to give a percentage.
     */
    static double fraction(double least, double value, String what) {
        require(
                value >= least && value <= 1,
                what + " must be a fraction from " + BigDecimal.valueOf(least).stripTrailingZeros()
                        + " to 1, such as 0.95 for 95%");
        return value;
    }
}
