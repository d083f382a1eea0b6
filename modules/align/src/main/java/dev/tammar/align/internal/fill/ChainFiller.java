package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.Anchor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.TextStrands;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Extends the anchors of a chain to base-level alignments, called {@link Segment}s. One instance serves one thread.
 *
 * <p>Idea: anchors are only hints. The longest is extended in both directions along the best-scoring path. An anchor
 * that this path misses, such as one on the next unit of a tandem repeat, is ignored. Only anchors beyond the path's
 * ends start further segments.
 */
public final class ChainFiller {
    /** An anchor starts a new segment only if it has at least this many query bases outside the segments so far. */
    private static final int FEWEST_NEW_BASES = 12;

    private final LongQuery query;
    private final TextStrands reference;
    private final ChainingParameters parameters;
    private final TwoWayExtension extension;
    private final LongWork work;

    ChainFiller(
            LongQuery query, TextStrands reference, ChainingParameters parameters, LongAligner aligner, LongWork work) {
        this.query = query;
        this.reference = reference;
        this.parameters = parameters;
        extension = new TwoWayExtension(query, reference, parameters.scoring(), aligner);
        this.work = work;
    }

    /**
     * Returns the segments of a chain's anchors: none if they match by chance, and several if a long gap or a noisy
     * stretch stops the extension.
     */
    public List<Segment> segments(List<Anchor> anchors) {
        List<Segment> segments = new ArrayList<>();
        BitSet taken = new BitSet();
        for (List<Anchor> left = new ArrayList<>(anchors); !left.isEmpty(); ) {
            Anchor longest = Collections.max(left, Comparator.comparingInt(Anchor::length));
            PairwiseAlignment alignment = extend(longest);
            if (2 * alignment.score() >= parameters.minScore()) {
                segments.add(new Segment(alignment, longest.start() + longest.length() / 2));
            }
            taken.set((int) alignment.start(Side.QUERY), (int) alignment.end(Side.QUERY));
            left.removeIf(anchor -> anchor.equals(longest) || !hasNewBases(anchor, taken));
        }
        return segments;
    }

    private static boolean hasNewBases(Anchor anchor, BitSet taken) {
        return !taken.get(Math.min(anchor.start() + FEWEST_NEW_BASES, anchor.end()) - 1)
                || !taken.get(Math.max(anchor.end() - FEWEST_NEW_BASES, anchor.start()));
    }

    /** Returns the best alignment through the middle of an anchor, by extending in both directions. */
    public PairwiseAlignment extend(Anchor anchor) {
        work.segments++;
        long offset = (long) anchor.start() + anchor.length() / 2;
        long position = anchor.position() + anchor.length() / 2;
        Box bounds = new Box(0, query.length(), reference.contigStart(position), reference.contigEnd(position));
        return extension.through(
                offset, position, bounds, (long) parameters.scoring().match() * anchor.length());
    }
}
