package dev.tammar.core.internal.comparison;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of the reference, and the stretch that the query has in its place. Both are half-open, and either may be empty.
 *
 * @param isReverse whether it is the query's reverse strand that follows the reference there
 * @param isInAlignment false for an inversion, and for what was gained or lost at its ends
 */
public record StructuralVariant(
        Kind kind,
        long referenceStart,
        long referenceEnd,
        long queryStart,
        long queryEnd,
        boolean isReverse,
        boolean isInAlignment) {
    /** A shorter insertion or deletion is an ordinary indel. */
    public static final int SHORTEST = 50;

    public enum Kind {
        INSERTION,
        DELETION,
        /** Another stretch, of about the same length. */
        REPLACEMENT,
        INVERSION;

        /** What it is to have some bases in the place of others, or null if they are too few. */
        public static @Nullable Kind of(long referenceBases, long queryBases) {
            if (Math.abs(queryBases - referenceBases) >= SHORTEST) {
                return queryBases > referenceBases ? INSERTION : DELETION;
            }
            return Math.min(referenceBases, queryBases) >= SHORTEST ? REPLACEMENT : null;
        }
    }

    /** The bases that are gained, lost, replaced or turned. */
    public long length() {
        long referenceBases = referenceEnd - referenceStart;
        return kind == Kind.INSERTION || kind == Kind.DELETION
                ? Math.abs(queryEnd - queryStart - referenceBases)
                : referenceBases;
    }
}
