package dev.tammar.search.internal;

import org.jspecify.annotations.Nullable;

/** Takes the sites of one strand that start in a window of the text, once each and in any order. */
abstract class SiteSink {

    /** The window's first position. */
    long from;

    /** The position after the window. A sink that has seen enough lowers it. */
    long limit;

    /** The CIGAR reads along the forward strand, and is null for a site with no gap. */
    public abstract void accept(long start, int differences, int @Nullable [] cigar);
}
