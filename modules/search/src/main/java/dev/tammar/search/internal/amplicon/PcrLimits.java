package dev.tammar.search.internal.amplicon;

/**
 * The criteria that a PCR product must meet.
 *
 * @param k the most mismatches allowed in each primer
 * @param exactTail the number of bases at a primer's 3' end that must match exactly
 * @param minLength the shortest product, primers included
 * @param multiplex whether primers of different pairs may also form products
 */
public record PcrLimits(int k, int exactTail, int minLength, int maxLength, boolean multiplex) {}
