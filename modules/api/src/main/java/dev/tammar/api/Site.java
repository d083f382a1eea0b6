package dev.tammar.api;

/**
 * A range of a contig in an index, in forward-strand coordinates.
 *
 * @param start the first position in the contig, 1-based
 * @param end the last position in the contig, 1-based and inclusive
 */
public record Site(String genome, String contig, long start, long end) {}
