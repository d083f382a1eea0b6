package dev.tammar.api;

/**
 * The two mates of a read pair.
 *
 * @param first the read from the first file (R1)
 * @param second the read from the second file (R2)
 */
public record ReadPair(SequencedRead first, SequencedRead second) {}
