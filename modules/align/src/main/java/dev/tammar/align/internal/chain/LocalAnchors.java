package dev.tammar.align.internal.chain;

import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.DoubleStrand;
import dev.tammar.core.internal.text.Bases;
import java.util.Arrays;
import java.util.List;

/**
 * Finds anchors between one range of the query and one of the reference (a {@link Box}). Seeds can be shorter here than
 * in the whole index, and repeats elsewhere do not hide them.
 *
 * <p>Idea: hash the query's k-mers, and look up the reference's. K-mers that occur twice in the query are ignored.
 *
 * <p>Cost: linear in the lengths of the two ranges.
 */
public final class LocalAnchors {
    private static final int SHORTEST_KMER = 11;
    private static final int EMPTY = -1;
    private static final int REPEATED = -2;

    private final DoubleStrand query;
    private final DoubleStrand reference;
    private int[] offsets = new int[0];
    private long[] kmers = new long[0];
    private int mask;

    public LocalAnchors(DoubleStrand query, DoubleStrand reference) {
        this.query = query;
        this.reference = reference;
    }

    public List<Anchor> find(Box box) {
        // Choose k so that only a few k-mers match by chance.
        int k = Math.max(
                SHORTEST_KMER, (Long.SIZE - Long.numberOfLeadingZeros(box.queryBases() * box.referenceBases())) / 2);
        mask = 4 * Integer.highestOneBit((int) box.queryBases()) - 1;
        if (offsets.length <= mask) {
            offsets = new int[mask + 1];
            kmers = new long[mask + 1];
        }
        Arrays.fill(offsets, 0, mask + 1, EMPTY);
        for (long offset = box.offset(); offset + k <= box.queryEnd(); offset++) {
            long kmer = query.window(offset) >>> (Long.SIZE - 2 * k);
            int slot = slotOf(kmer);
            offsets[slot] = offsets[slot] == EMPTY ? (int) offset : REPEATED;
            kmers[slot] = kmer;
        }
        AnchorSet anchors = new AnchorSet(query, reference);
        int perWindow = Bases.PER_WORD - k + 1;
        for (long from = box.position(); from + k <= box.referenceEnd(); from += perWindow) {
            long window = reference.window(from);
            for (int i = 0; i < perWindow && from + i + k <= box.referenceEnd(); i++, window <<= 2) {
                int offset = offsets[slotOf(window >>> (Long.SIZE - 2 * k))];
                if (offset >= 0 && anchors.anchors().size() < box.queryBases()) {
                    anchors.add(offset, from + i);
                }
            }
        }
        return anchors.anchors();
    }

    private int slotOf(long kmer) {
        int slot = (int) ((kmer * 0x9E37_79B9_7F4A_7C15L) >>> 40) & mask;
        while (offsets[slot] != EMPTY && kmers[slot] != kmer) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
