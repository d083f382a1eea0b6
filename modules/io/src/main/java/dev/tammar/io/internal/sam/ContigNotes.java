package dev.tammar.io.internal.sam;

import java.util.BitSet;
import java.util.List;

/**
 * The properties of contigs that appear in SAM output, each indexed by contig number.
 *
 * @param alt the ALT contigs, whose {@code @SQ} lines get {@code AH}
 * @param circular the circular contigs, whose {@code @SQ} lines get {@code TP:circular}
 * @param descriptions each contig's FASTA description, for the {@code XR} tag; an empty list if that tag is not wanted
 */
public record ContigNotes(BitSet alt, BitSet circular, List<String> descriptions) {
    public static final ContigNotes NONE = new ContigNotes(new BitSet(), new BitSet(), List.of());
}
