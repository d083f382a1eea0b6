package dev.tammar.io.internal.sam;

import java.util.BitSet;
import java.util.List;

/**
 * What SAM says of contigs that the index does not hold. Both are by the contig's number.
 *
 * @param alt those whose {@code @SQ} gets {@code AH}
 * @param descriptions the values of {@code XR}; none at all if that tag is not wanted
 */
public record ContigNotes(BitSet alt, List<String> descriptions) {
    public static final ContigNotes NONE = new ContigNotes(new BitSet(), List.of());
}
