package dev.tammar.index.internal.match;

/** Receives exact matches, each as its start in the query, its start in the reference and its length. */
public interface MatchSink {
    void accept(long query, long reference, long length);
}
