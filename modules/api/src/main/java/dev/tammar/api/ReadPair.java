package dev.tammar.api;

/**
 * The two mates of a fragment.
 *
 * @param first that of the first file
 * @param second that of the second
 */
public record ReadPair(SequencedRead first, SequencedRead second) {}
