package dev.tammar.align.internal.read;

import dev.tammar.align.internal.chain.Anchor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.fill.ChainAligner;
import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.TextStrands;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Aligns the few bases at a read's end that lie across the origin of a circular contig. They are too few for seeds to
 * find.
 */
final class Overhangs {
    /** An alignment that ends within this many bases of the origin may continue across it. */
    private static final int NEAR_ORIGIN = 30;

    /** An overhang needs the score of only this many matches, because its position is known in advance. */
    private static final int FEWEST_MATCHES = 4;

    /**
     * The number of diagonals searched on each side of the expected one, to allow for indel errors before the origin.
     */
    private static final int DRIFT = 4;

    private final ChainAligner engine;
    private final LongQuery query;
    private final TextStrands reference;
    private final BitSet circularContigs;

    Overhangs(ChainAligner engine, BitSet circularContigs) {
        this.engine = engine;
        this.circularContigs = circularContigs;
        query = engine.query();
        reference = engine.reference();
    }

    /**
     * Returns the alignments across the origin at either end of {@code part}. They may use only the read offsets in
     * {@code [from, to)}.
     */
    List<PairwiseAlignment> of(PairwiseAlignment part, long from, long to) {
        long position = part.start(Side.REFERENCE);
        if (circularContigs.isEmpty() || !circularContigs.get(reference.contigAt(position))) {
            return List.of();
        }
        long start = reference.contigStart(position);
        long end = reference.contigEnd(position);
        List<PairwiseAlignment> found = new ArrayList<>();
        if (position - start <= NEAR_ORIGIN) {
            long offset = part.start(Side.QUERY) - (position - start);
            addBest(offset - 1, end - 1, from, part.start(Side.QUERY), found);
        }
        if (end - part.end(Side.REFERENCE) <= NEAR_ORIGIN) {
            long offset = part.end(Side.QUERY) + end - part.end(Side.REFERENCE);
            addBest(offset, start, part.end(Side.QUERY), to, found);
        }
        return found;
    }

    /**
     * Adds to {@code found} the best alignment that pairs reference {@code position} with a read offset at or near
     * {@code offset}.
     */
    private void addBest(long offset, long position, long from, long to, List<PairwiseAlignment> found) {
        PairwiseAlignment best = null;
        long least = (long) FEWEST_MATCHES * engine.parameters().scoring().match();
        for (long tried = Math.max(from, offset - DRIFT); tried < Math.min(to, offset + DRIFT + 1); tried++) {
            if (query.matches(tried, reference, position)) {
                PairwiseAlignment piece = engine.filler()
                        .extend(new Anchor((int) tried, position, 1))
                        .slice(Side.QUERY, from, to);
                // Require twice the score off the expected diagonal, where a chance match is several times as likely.
                if (piece != null
                        && piece.score() >= (tried == offset ? least : 2 * least)
                        && (best == null || piece.score() > best.score())) {
                    best = piece;
                }
            }
        }
        if (best != null) {
            found.add(best);
        }
    }
}
