package dev.tammar.index.internal.match;

/** Takes exact matches, by their text positions. */
public interface MatchSink {
    void accept(long query, long reference, long length);
}
