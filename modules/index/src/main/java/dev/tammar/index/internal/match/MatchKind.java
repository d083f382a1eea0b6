package dev.tammar.index.internal.match;

/** Which maximal exact matches a scan reports. */
public enum MatchKind {
    /** Every maximal exact match (MEM). */
    ALL,
    /**
     * The super-maximal matches (SMEMs): those not contained in a longer match in the query, each with any one of its
     * hits.
     */
    LONGEST,
    /** The matches whose sequence occurs once in the reference. They are a subset of {@link #LONGEST}. */
    UNIQUE
}
