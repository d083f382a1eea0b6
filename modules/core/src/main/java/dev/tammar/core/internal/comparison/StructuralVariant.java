package dev.tammar.core.internal.comparison;

import org.jspecify.annotations.Nullable;

/**
 * A structural variant: a half-open range of the reference, and the range that the query has in its place. Either range
 * may be empty.
 *
 * @param isReverse whether the query aligns on its reverse strand around the variant
 * @param isInAlignment whether the variant lies inside one alignment; false for an inversion, and for bases gained or
 *     lost at an inversion's ends
 */
public record StructuralVariant(
        Kind kind,
        long referenceStart,
        long referenceEnd,
        long queryStart,
        long queryEnd,
        boolean isReverse,
        boolean isInAlignment) {
    /** The minimum length of a structural variant, in bases. Anything shorter is an ordinary indel. */
    public static final int SHORTEST = 50;

    public enum Kind {
        INSERTION,
        DELETION,
        /** The query has a different sequence of about the same length. */
        REPLACEMENT,
        INVERSION;

        /**
         * Classifies a variant in which {@code queryBases} replace {@code referenceBases}. Returns null if it is too
         * small.
         */
        public static @Nullable Kind of(long referenceBases, long queryBases) {
            if (Math.abs(queryBases - referenceBases) >= SHORTEST) {
                return queryBases > referenceBases ? INSERTION : DELETION;
            }
            return Math.min(referenceBases, queryBases) >= SHORTEST ? REPLACEMENT : null;
        }
    }

    /** Returns the variant's size: the number of bases inserted, deleted, replaced or inverted. */
    public long length() {
        long referenceBases = referenceEnd - referenceStart;
        return kind == Kind.INSERTION || kind == Kind.DELETION
                ? Math.abs(queryEnd - queryStart - referenceBases)
                : referenceBases;
    }
}
