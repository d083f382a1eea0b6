package dev.tammar.search.internal;

/** Takes the gapless sites of one strand of a query. */
@FunctionalInterface
public interface SiteConsumer {
    void accept(long position, int mismatches);
}
