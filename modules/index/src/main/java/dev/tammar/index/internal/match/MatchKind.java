package dev.tammar.index.internal.match;

/** Which maximal exact matches a scan reports. */
public enum MatchKind {
    /** Every one. */
    ALL,
    /**
     * The matching statistics: each stretch of the query that matches and lies in no longer such stretch, with any one
     * of its hits.
     */
    LONGEST,
    /** Those whose string has one hit in the reference. They are all among the {@link #LONGEST}. */
    UNIQUE
}
