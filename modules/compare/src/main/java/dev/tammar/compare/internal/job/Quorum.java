package dev.tammar.compare.internal.job;

import dev.tammar.core.TammarException;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * How many genomes must agree: a number of them, or a percentage.
 *
 * @param genomes the number, or 0 if the percentage counts
 */
public record Quorum(int genomes, double percent) {
    public static final Quorum ALL = ofPercent(100);

    public static Quorum of(int genomes) {
        return new Quorum(genomes, 0);
    }

    public static Quorum ofPercent(double percent) {
        return new Quorum(0, percent);
    }

    public boolean isAll() {
        return equals(ALL);
    }

    /** The number out of so many genomes, which it may exceed. A percentage is rounded up. */
    public int among(int count) {
        return genomes > 0
                ? genomes
                : BigDecimal.valueOf(percent)
                        .multiply(BigDecimal.valueOf(count, 2))
                        .setScale(0, RoundingMode.CEILING)
                        .intValueExact();
    }

    /** The same, but refuses more than there are. */
    public int require(String what, int count, String cure) {
        if (among(count) > count) {
            throw new TammarException(
                    "no " + what + " can be in " + genomes + " genomes out of " + count + "; " + cure);
        }
        return among(count);
    }
}
