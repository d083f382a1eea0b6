package dev.tammar.search.internal.verify;

import org.jspecify.annotations.Nullable;

/** Takes the sites of one strand that start in a window of the text, once each and in any order. */
public abstract class SiteSink {
    static final SiteSink NONE = new SiteSink() {
        @Override
        public void accept(long start, int differences, int @Nullable [] cigar) {}
    };

    /** The window's first position. */
    public long from;

    /** The position after the window. A sink that has seen enough lowers it. */
    public long limit;

    /** The CIGAR reads along the forward strand, and is null for a site with no gap. */
    public abstract void accept(long start, int differences, int @Nullable [] cigar);
}
