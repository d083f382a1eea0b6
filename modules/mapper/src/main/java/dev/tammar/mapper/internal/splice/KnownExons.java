package dev.tammar.mapper.internal.splice;

import dev.tammar.align.internal.ReadStrand;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.SortedPositions;
import dev.tammar.core.internal.text.PackedText;

/** Follows known introns from a diagonal to the exons beyond them, and adds the diagonals of those that the read may fit. */
final class KnownExons {
    /** The read is compared with this many bases of an exon, or with the whole exon if it is shorter. */
    private static final int PROBE = 12;

    /** An indel of up to this many bases may lie between an intron and the aligned part of the read. */
    private static final int NEARBY_INDEL = 16;

    private final PackedText text;
    private final KnownIntrons known;
    private ReadStrand read = new ReadStrand(0);
    private Diagonals diagonals = new Diagonals();

    KnownExons(PackedText text, KnownIntrons known) {
        this.text = text;
        this.known = known;
    }

    void begin(ReadStrand strand, Diagonals target) {
        read = strand;
        diagonals = target;
    }

    /**
     * Follows each known intron that starts after the read's {@code offset}, and continues from each exon that fits.
     */
    void followRight(long diagonal, int offset) {
        SortedPositions starts = known.starts();
        for (int i = starts.firstFrom(diagonal + offset + 1); starts.get(i) < diagonal + read.length(); i++) {
            int junction = (int) (starts.get(i) - diagonal);
            long next = known.end(i) - junction;
            long exonBases = starts.get(starts.firstFrom(known.end(i) + 1)) - known.end(i);
            int probed = (int) Math.min(Math.min(PROBE, exonBases), read.length() - junction);
            if (mayFit(next, junction, junction + probed) && diagonals.add(next)) {
                followRight(next, junction);
            }
        }
    }

    /**
     * Follows each known intron that ends at or before the read's {@code offset}, and continues from each exon that
     * fits.
     */
    void followLeft(long diagonal, int offset) {
        SortedPositions ends = known.ends();
        for (int i = ends.firstFrom(diagonal + 1); ends.get(i) <= diagonal + offset; i++) {
            int junction = (int) (ends.get(i) - diagonal);
            long start = known.startOfEnd(i);
            int earlier = ends.firstFrom(start) - 1;
            long exonBases = start - (earlier < 0 ? 0 : ends.get(earlier));
            int probed = (int) Math.min(Math.min(PROBE, exonBases), junction);
            if (mayFit(start - junction, junction - probed, junction) && diagonals.add(start - junction)) {
                followLeft(start - junction, junction - 1);
            }
        }
    }

    /**
     * Whether a range of the read may lie on a diagonal: at most a third of it mismatches, or the diagonal is within an
     * indel of one already found.
     */
    private boolean mayFit(long diagonal, int from, int to) {
        return diagonals.hasNear(diagonal, NEARBY_INDEL)
                || (diagonal + to <= text.length() && 3 * read.countMismatches(from, to, text, diagonal) <= to - from);
    }
}
