package dev.tammar.api;

import java.util.List;

/**
 * What a {@link SharedJob} did.
 *
 * @param count the strings or regions written; or, for a step before the last, the other genomes
 * @param outliers the genomes that each alone take most of the shared bases away, where all must hold a string
 */
public record SharedSummary(long count, List<String> outliers) {}
