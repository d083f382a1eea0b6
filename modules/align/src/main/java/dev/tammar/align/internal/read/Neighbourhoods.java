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
 * Searches next to a long read's aligned segments, with shorter seeds, for what the index's seeds missed. That may be
 * the rest of the read past a noisy stretch or inside a repeat, or a short inversion between two segments.
 */
final class Neighbourhoods {
    /** The shortest unaligned stretch that is searched, in bases. A shorter one could not score enough to be kept. */
    private static final int SHORTEST = 40;

    /** Past a segment's end, up to this many read bases are searched, in a reference range that is this much longer. */
    private static final int REACH = 2000;

    /**
     * The search goes past a segment's outer ends only if it scores this multiple of {@code minScore}, and so is
     * probably at the true locus.
     */
    private static final int TRUSTED_SCORE_FACTOR = 3;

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

    /**
     * Adds newly found segments to {@code segments}, and returns the best non-overlapping set of them, in read order.
     */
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
            boolean isTrusted = piece.score()
                    >= (long) TRUSTED_SCORE_FACTOR * engine.parameters().minScore();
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
