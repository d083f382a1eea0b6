package dev.tammar.search.internal.amplicon;

/**
 * What counts as a product.
 *
 * @param k the most mismatches of each primer
 * @param exactTail so many bases at a primer's 3' end allow no mismatch
 * @param minLength of a product, with its primers
 * @param multiplex whether primers of different pairs make products too
 */
public record PcrLimits(int k, int exactTail, int minLength, int maxLength, boolean multiplex) {}
