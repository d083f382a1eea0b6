package dev.tammar.compare.internal.job;

/**
 * What {@code shared} adds to {@link StringOptions}.
 *
 * @param least the genomes that must hold a string, or {@link #ALL}
 */
public record SharedOptions(StringOptions strings, int least, boolean unique, boolean byContig) {
    public static final int ALL = 0;
}
