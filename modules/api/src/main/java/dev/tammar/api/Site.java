package dev.tammar.api;

/**
 * A place in an index, on the forward strand.
 *
 * @param start 1-based, within the contig
 * @param end 1-based and inclusive
 */
public record Site(String genome, String contig, long start, long end) {}
