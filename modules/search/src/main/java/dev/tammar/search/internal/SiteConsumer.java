package dev.tammar.search.internal;

/** Receives the ungapped matches of one strand of a query, each as its genome position and its number of mismatches. */
@FunctionalInterface
public interface SiteConsumer {
    void accept(long position, int mismatches);
}
