package dev.tammar.core.internal.genes;

/** An intron, as the half-open range {@code [start, end)} of text positions, with its gene's strand. */
public record Intron(long start, long end, Strand strand) {}
