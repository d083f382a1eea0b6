package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.Chain;
import dev.tammar.align.internal.chain.LocalAnchors;
import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.core.internal.batch.Cigar;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds short inversions that an alignment has run straight through, where they show as a burst of mismatches and gaps.
 *
 * <p>Idea: wherever differences are dense, look for anchors on the opposite strand of just that stretch. If they extend
 * to a much better alignment, it replaces the stretch.
 */
final class Inversions {
    /**
     * A stretch is searched for an inversion if it loses the score of this many matches, with differences charged
     * double.
     */
    private static final int SUSPECT_LOSS = 20;

    /**
     * The number of extra bases searched on each side of a suspect stretch, since an inversion's ends may match by
     * chance.
     */
    private static final int MARGIN = 24;

    /** An inversion must beat both 0 and the straight alignment by the score of this many matches. */
    private static final int FEWEST_MATCHES = 30;

    /** The result of splitting one alignment: its remaining pieces, and the inversions between them. */
    record Split(List<PairwiseAlignment> forward, List<PairwiseAlignment> inverted) {}

    private final ChainAligner engine;
    private final LocalAnchors anchors;
    private final Scoring scoring;

    Inversions(ChainAligner engine) {
        this.engine = engine;
        anchors = new LocalAnchors(engine.query(), engine.reference());
        scoring = engine.parameters().scoring();
    }

    Split split(PairwiseAlignment alignment) {
        Split split = new Split(new ArrayList<>(), new ArrayList<>());
        PairwiseAlignment rest = alignment;
        for (Box suspect : suspects(alignment)) {
            PairwiseAlignment inverted = invertedIn(suspect, rest);
            PairwiseAlignment before = inverted == null ? null : flank(rest, inverted, true);
            PairwiseAlignment after = inverted == null ? null : flank(rest, inverted, false);
            if (inverted != null && before != null && after != null) {
                split.forward().add(before);
                split.inverted().add(inverted);
                rest = after;
            }
        }
        split.forward().add(rest);
        return split;
    }

    /**
     * Returns the stretches in which differences are dense. Each runs from a peak of the running score to the bottom of
     * a steep drop.
     */
    private List<Box> suspects(PairwiseAlignment alignment) {
        List<Box> suspects = new ArrayList<>();
        long below = 0;
        long deepest = 0;
        long offset = 0;
        long position = 0;
        Box fall = null;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            if (below == 0) {
                offset = at.start(Side.QUERY);
                position = at.start(Side.REFERENCE);
            }
            below -= (at.operation() == Cigar.EQUAL ? 1L : 2L) * scoring.of(at.element());
            if (below > deepest && below >= (long) SUSPECT_LOSS * scoring.match()) {
                deepest = below;
                fall = new Box(offset, at.end(Side.QUERY), position, at.end(Side.REFERENCE));
            }
            if (below <= 0 || deepest - below >= 2L * SUSPECT_LOSS * scoring.match()) {
                if (fall != null && Math.min(fall.queryBases(), fall.referenceBases()) >= MARGIN / 2) {
                    suspects.add(fall);
                }
                fall = null;
                below = deepest = 0;
            }
        }
        return suspects;
    }

    private @Nullable PairwiseAlignment invertedIn(Box suspect, PairwiseAlignment through) {
        Box box = new Box(
                Math.max(suspect.offset() - MARGIN, through.start(Side.QUERY)),
                Math.min(suspect.queryEnd() + MARGIN, through.end(Side.QUERY)),
                Math.max(suspect.position() - MARGIN, through.start(Side.REFERENCE)),
                Math.min(suspect.referenceEnd() + MARGIN, through.end(Side.REFERENCE)));
        if (Math.min(box.queryBases(), box.referenceBases()) < FEWEST_MATCHES) {
            return null;
        }
        List<Chain> chains = engine.chain(anchors.find(box.inverted(engine.reference())), FEWEST_MATCHES / 2);
        PairwiseAlignment inverted = chains.isEmpty()
                ? null
                : engine.filler()
                        .extend(chains.getFirst().longestAnchor())
                        .slice(Side.QUERY, box.offset(), box.queryEnd());
        if (inverted == null) {
            return null;
        }
        long straight = through.scoreWithin(Side.QUERY, inverted.start(Side.QUERY), inverted.end(Side.QUERY));
        return inverted.score() - Math.max(straight, 0) >= (long) FEWEST_MATCHES * scoring.match() ? inverted : null;
    }

    /**
     * Returns the part of {@code alignment} that lies before (or after) the inversion in both sequences, or null if
     * there is none.
     */
    private @Nullable PairwiseAlignment flank(
            PairwiseAlignment alignment, PairwiseAlignment inverted, boolean isBefore) {
        long start = engine.reference().mirror(inverted.end(Side.REFERENCE));
        PairwiseAlignment flank = isBefore
                ? alignment.slice(Side.QUERY, 0, inverted.start(Side.QUERY))
                : alignment.slice(Side.QUERY, inverted.end(Side.QUERY), Long.MAX_VALUE);
        if (flank == null) {
            return null;
        }
        return isBefore
                ? flank.slice(Side.REFERENCE, 0, start)
                : flank.slice(Side.REFERENCE, start + inverted.length(Side.REFERENCE), Long.MAX_VALUE);
    }
}
