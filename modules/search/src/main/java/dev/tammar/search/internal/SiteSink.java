package dev.tammar.search.internal;

import org.jspecify.annotations.Nullable;

/** Receives the sites of one strand that start in a window of the genome, each once and in no particular order. */
abstract class SiteSink {

    /** The first genome position of the window. */
    long from;

    /** The end of the window, exclusive. A sink may lower it during a search, when it needs no more sites. */
    long limit;

    /**
     * Receives one site. {@code cigar} is in the direction of the forward strand, and is null if the site has no gap.
     */
    public abstract void accept(long start, int differences, int @Nullable [] cigar);
}
