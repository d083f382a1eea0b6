package dev.tammar.api;

import java.util.List;

/**
 * The summary of a {@link SharedJob}.
 *
 * @param count the number of strings or regions written; for a step before the last, the number of genomes other than
 *     the pivot
 * @param outliers when a string must be in all genomes, the names of the genomes that each alone remove most of the
 *     shared bases
 */
public record SharedSummary(long count, List<String> outliers) {}
