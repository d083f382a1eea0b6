package dev.tammar.tree.internal.match;

/** Which maximal exact matches a scan reports. */
public enum Wanted {
    /** Every one. */
    ALL,
    /**
     * The matching statistics: each stretch of the query that matches and lies in no longer such stretch, with any one
     * of its places.
     */
    LONGEST,
    /** Those whose string has one place in the reference. They are all among the {@link #LONGEST}. */
    UNIQUE
}
