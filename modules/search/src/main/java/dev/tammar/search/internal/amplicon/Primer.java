package dev.tammar.search.internal.amplicon;

/**
 * One primer of a pair.
 *
 * @param letters upper-case IUPAC letters, from 5' to 3'
 * @param pair the index of its pair in the panel; a pair may have several primers of each direction
 */
public record Primer(String name, String letters, boolean isForward, int pair) {}
