package dev.tammar.api;

/**
 * The totals of a finished {@link PangenomeJob}.
 *
 * @param bases the total length of the segments, each counted once
 * @param coreBases the total length of the segments that are present in every genome
 */
public record PangenomeSummary(int genomes, int segments, long bases, long coreBases) {}
