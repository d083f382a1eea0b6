package dev.tammar.io.internal.sam;

import java.util.BitSet;
import java.util.List;

/**
 * What SAM says of contigs beside their names and letters. All are by the contig's number.
 *
 * @param alt those whose {@code @SQ} gets {@code AH}
 * @param circular those whose {@code @SQ} gets {@code TP:circular}
 * @param descriptions the values of {@code XR}; none at all if that tag is not wanted
 */
public record ContigNotes(BitSet alt, BitSet circular, List<String> descriptions) {
    public static final ContigNotes NONE = new ContigNotes(new BitSet(), new BitSet(), List.of());
}
