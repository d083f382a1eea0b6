package dev.tammar.api;

/**
 * What a {@link PangenomeJob} found.
 *
 * @param bases those of all segments, each counted once
 * @param coreBases those of the segments that every genome has
 */
public record PangenomeSummary(int genomes, int segments, long bases, long coreBases) {}
