package dev.tammar.compare.internal.job;

import dev.tammar.core.TammarException;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The value of {@code --in}: how many genomes must have a sequence, as a number or as a percentage.
 *
 * @param genomes the number, or 0 if {@code percent} applies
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

    /**
     * Returns the number of genomes required out of {@code count}. A percentage is rounded up, and a fixed number may
     * exceed {@code count}.
     */
    public int among(int count) {
        return genomes > 0
                ? genomes
                : BigDecimal.valueOf(percent)
                        .multiply(BigDecimal.valueOf(count, 2))
                        .setScale(0, RoundingMode.CEILING)
                        .intValueExact();
    }

    /**
     * Like {@link #among}, but throws an error that names {@code what} and advises {@code cure} if the number exceeds
     * {@code count}.
     */
    public int require(String what, int count, String cure) {
        if (among(count) > count) {
            throw new TammarException(
                    "no " + what + " can be in " + genomes + " genomes out of " + count + "; " + cure);
        }
        return among(count);
    }
}
