package dev.tammar.core.internal.genes;

/** An intron, from its leftmost base to before the next exon's first base. */
public record Intron(long start, long end, Strand strand) {}
