package dev.tammar.align.internal.read;

import dev.tammar.align.internal.chain.Chain;
import dev.tammar.align.internal.chain.LocalAnchors;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.fill.ChainAligner;
import dev.tammar.align.internal.fill.Segment;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.TextStrands;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Looks beside a read's segments for what the index's seeds missed: the rest of the read past a bad patch or within a
 * repeat, and a short inversion between two segments.
 */
final class Neighbourhoods {
    /** A shorter stretch could not score enough to be kept. */
    private static final int SHORTEST = 40;

    /** Past a segment's end, so many bases of the read are searched, in so many more of the reference. */
    private static final int REACH = 2000;

    /** Only a segment with so many times the least score is likely to be at the read's true locus. */
    private static final int TRUSTED = 3;

    private static final int LEAST_CHAIN_SCORE = 22;
    private static final int CHAINS = 2;
    private static final int MOST_ROUNDS = 4;

    private final ChainAligner engine;
    private final TextStrands reference;
    private final LocalAnchors anchors;
    private final Set<Box> searched = new HashSet<>();

    Neighbourhoods(ChainAligner engine) {
        this.engine = engine;
        reference = engine.reference();
        anchors = new LocalAnchors(engine.query(), reference);
    }

    /** Adds to the segments, and returns their best cover of the read. */
    List<PairwiseAlignment> cover(List<Segment> segments) {
        searched.clear();
        for (int round = 0; ; round++) {
            List<PairwiseAlignment> cover = engine.cover(segments);
            int known = segments.size();
            if (round < MOST_ROUNDS) {
                searchBeside(cover, segments);
            }
            if (segments.size() == known) {
                return cover;
            }
        }
    }

    private void searchBeside(List<PairwiseAlignment> cover, List<Segment> segments) {
        BitSet followers = new BitSet();
        for (int i = 0; i < cover.size(); i++) {
            PairwiseAlignment piece = cover.get(i);
            int next = i + 1;
            while (next < cover.size() && !engine.joiner().follows(piece, cover.get(next))) {
                next++;
            }
            boolean isTrusted =
                    piece.score() >= (long) TRUSTED * engine.parameters().minScore();
            if (next < cover.size()) {
                followers.set(next);
                Box between = Box.between(piece, cover.get(next));
                search(between, segments);
                search(between.inverted(reference), segments);
            } else if (isTrusted) {
                search(after(piece), segments);
            }
            if (isTrusted && !followers.get(i)) {
                search(before(piece), segments);
            }
        }
    }

    private Box after(PairwiseAlignment piece) {
        long offset = piece.end(Side.QUERY);
        long position = piece.end(Side.REFERENCE);
        long bases = Math.min(engine.query().length() - offset, REACH);
        return new Box(
                offset,
                offset + bases,
                position,
                Math.min(position + bases + REACH, reference.contigEnd(position - 1)));
    }

    private Box before(PairwiseAlignment piece) {
        long offset = piece.start(Side.QUERY);
        long position = piece.start(Side.REFERENCE);
        long bases = Math.min(offset, REACH);
        return new Box(
                offset - bases, offset, Math.max(position - bases - REACH, reference.contigStart(position)), position);
    }

    private void search(Box box, List<Segment> segments) {
        if (Math.min(box.queryBases(), box.referenceBases()) < SHORTEST || !searched.add(box)) {
            return;
        }
        List<Chain> chains = engine.chain(anchors.find(box), LEAST_CHAIN_SCORE);
        for (int i = 0; i < Math.min(CHAINS, chains.size()); i++) {
            segments.addAll(engine.filler().segments(chains.get(i).anchors()));
        }
    }
}
