package dev.tammar.core.internal.comparison;

/** A stretch of the reference, and the stretch that the query has in its place. Both are half-open, and either may be empty.
 *
 * @param isReverse whether it is the query's reverse strand that follows the reference there
 */
public record StructuralVariant(
        Kind kind, long referenceStart, long referenceEnd, long queryStart, long queryEnd, boolean isReverse) {
    /** A shorter insertion or deletion is an ordinary indel. */
    public static final int SHORTEST = 50;

    public enum Kind {
        INSERTION,
        DELETION,
        INVERSION
    }

    /** The bases that are gained, lost or turned. */
    public long length() {
        long referenceBases = referenceEnd - referenceStart;
        return kind == Kind.INVERSION ? referenceBases : Math.abs(queryEnd - queryStart - referenceBases);
    }
}
