package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.Anchor;
import dev.tammar.align.internal.chain.Chain;
import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Aligns one window of a contig. Each base gets its best alignment and a few close suboptimal ones, and the chains to
 * other repeat copies are returned unaligned. One instance serves one thread. Its alignments are in the query's
 * original coordinates and strand.
 */
public final class WindowAligner {
    /**
     * A chain that overlaps an aligned one on the query is aligned too, if it has at least this fraction of that
     * chain's score.
     */
    private static final double RIVAL_SHARE = 0.8;

    /** The most suboptimal chains that are aligned for each best chain. */
    private static final int MOST_RIVALS = 3;

    /**
     * In a short window, chain scores are unreliable. So every suboptimal chain is aligned, until this many bases have
     * been.
     */
    private static final int TRIAL_BASES = 2048;

    /**
     * The result of aligning one window.
     *
     * @param alignments the alignments, which may overlap
     * @param inversions the short inversions that were cut out of them
     * @param passedOver the chains that were not aligned, best first
     * @param repetitive the offsets that lie in a seed with too many hits to use them all
     */
    public record Result(
            List<PairwiseAlignment> alignments,
            List<PairwiseAlignment> inversions,
            List<Copy> passedOver,
            BitSet repetitive) {}

    /** An unaligned chain to another repeat copy, and the range that it spans on the reference's forward strand. */
    public record Copy(Chain chain, long referenceStart, long referenceEnd) {}

    private final ChainAligner engine;
    private final LongQuery query;
    private final TextStrands reference;
    private final Inversions inversions;
    private long origin;

    public WindowAligner(Index index, ChainingParameters parameters) {
        engine = new ChainAligner(index, parameters);
        query = engine.query();
        reference = engine.reference();
        inversions = new Inversions(engine);
    }

    /** Makes the {@code length} bases at {@code start} of {@code text} the current window. */
    public void moveTo(PackedText text, long start, int length) {
        query.set(text, start, length);
        origin = start;
    }

    public Result align() {
        ChainAligner.Result found = engine.align(null);
        Result result = new Result(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new BitSet());
        List<Chain> leaders = new ArrayList<>();
        int[] rivals = new int[found.aligned().size()];
        for (Chain chain : found.chains()) {
            int next = leaders.size();
            if (next < rivals.length && found.aligned().get(next).chain().equals(chain)) {
                leaders.add(chain);
                result.alignments().addAll(finish(found.aligned().get(next).segments(), result.inversions()));
            } else if (acceptAsRival(chain, leaders, rivals, result.alignments())) {
                result.alignments().addAll(align(chain));
            } else {
                long first = reference.forward(chain.anchors().getFirst().position());
                long last = reference.forward(chain.anchors().getLast().diagonal() + chain.to() - 1);
                result.passedOver().add(new Copy(chain, Math.min(first, last), Math.max(first, last) + 1));
            }
        }
        found.repetitive().stream()
                .forEach(offset -> result.repetitive().set((int) (query.givenStart(offset, 1) - origin)));
        return result;
    }

    /** Aligns one chain of the current window. */
    public List<PairwiseAlignment> align(Chain chain) {
        return finish(engine.filler().segments(chain.anchors()), new ArrayList<>());
    }

    /**
     * Continues an alignment from an adjacent window into the current one, by extending its longest match in their
     * overlap.
     */
    public List<PairwiseAlignment> carryOn(PairwiseAlignment alignment) {
        PairwiseAlignment inside = alignment.slice(Side.QUERY, origin, origin + query.length());
        if (inside == null) {
            return List.of();
        }
        Anchor longest = new Anchor(0, 0, 0);
        for (EditCursor at = inside.cursor(); at.next(); ) {
            if (at.operation() == Cigar.EQUAL && at.length() > longest.length()) {
                Box match = query.fromGiven(
                        at.start(Side.QUERY), at.start(Side.REFERENCE), at.length(), inside.isReverse(), reference);
                longest = new Anchor((int) match.offset(), match.position(), at.length());
            }
        }
        return align(new Chain(List.of(longest), longest.length()));
    }

    private List<PairwiseAlignment> finish(List<Segment> segments, List<PairwiseAlignment> inverted) {
        List<PairwiseAlignment> alignments = new ArrayList<>();
        for (PairwiseAlignment alignment : engine.assemble(segments)) {
            Inversions.Split split = inversions.split(alignment);
            for (PairwiseAlignment piece : split.forward()) {
                if (piece.score() >= engine.parameters().minScore()) {
                    alignments.add(query.asGiven(piece, reference));
                }
            }
            split.inverted().forEach(piece -> inverted.add(query.asGiven(piece, reference)));
        }
        return alignments;
    }

    /**
     * Returns whether any of {@code alignments} passes through the chain's longest anchor, so that aligning the chain
     * would add nothing.
     */
    public boolean isFollowed(Chain chain, List<PairwiseAlignment> alignments) {
        Anchor anchor = chain.longestAnchor();
        long position = reference.forward(anchor.position() + anchor.length() / 2);
        long facing = query.givenStart(anchor.start() + anchor.length() / 2, 1);
        boolean isReverse = query.isGivenReverse(reference, anchor.position());
        for (PairwiseAlignment alignment : alignments) {
            if (alignment.isReverse() == isReverse && alignment.pairs(position, facing)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Decides whether to align a suboptimal chain, by comparing its score with the best aligned chain that covers half
     * of it. {@code rivals} counts the suboptimal chains accepted for each of the {@code leaders}.
     */
    private boolean acceptAsRival(Chain chain, List<Chain> leaders, int[] rivals, List<PairwiseAlignment> alignments) {
        for (int i = 0; i < leaders.size(); i++) {
            Chain leader = leaders.get(i);
            if (chain.liesIn(leader.from(), leader.to())) {
                boolean hasRoom = (rivals[i] + 1L) * query.length() <= TRIAL_BASES
                        || (rivals[i] < MOST_RIVALS && chain.score() >= RIVAL_SHARE * leader.score());
                boolean isRival = hasRoom && !isFollowed(chain, alignments);
                rivals[i] += isRival ? 1 : 0;
                return isRival;
            }
        }
        return false;
    }
}
