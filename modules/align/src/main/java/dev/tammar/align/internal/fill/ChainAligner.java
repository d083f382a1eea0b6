package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.Anchor;
import dev.tammar.align.internal.chain.AnchorFinder;
import dev.tammar.align.internal.chain.Chain;
import dev.tammar.align.internal.chain.Chainer;
import dev.tammar.align.internal.chain.LongQuery;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.index.internal.Index;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * Aligns a long read or a window of a contig: anchors, then chains, then bases. One instance serves one thread.
 *
 * <p>Idea: chains are taken best first. One is aligned if it has query bases that no alignment has yet, or if it is a
 * close rival of the chain that has them. The rest are other copies of repeats, and are handed back unaligned.
 *
 * <p>Cost: each base is aligned a bounded number of times, whatever the repeats.
 */
public final class ChainAligner {
    /** The rivals of a chain are aligned whatever they score, until they come to so many bases. */
    private static final int TRIAL_BASES = 2048;

    /**
     * What a query gave.
     *
     * @param aligned in the order of their chains, best first. They may overlap.
     * @param passedOver the chains that were not aligned, best first
     * @param repetitive the offsets that lie in a seed with too many hits to take them all
     */
    public record Result(List<Aligned> aligned, List<Chain> passedOver, BitSet repetitive) {}

    /** An alignment, and the chain that it came from. */
    public record Aligned(PairwiseAlignment alignment, Chain chain) {}

    /** A chain that was aligned for its own sake. */
    private static final class Leader {
        final Chain chain;

        /** How many were aligned on the primary assembly, and how many on ALT contigs. */
        final int[] rivals = new int[2];

        Leader(Chain chain) {
            this.chain = chain;
        }
    }

    private final ChainingParameters parameters;
    private final LongQuery query = new LongQuery();
    private final AnchorFinder finder;
    private final Chainer chainer;
    private final ChainFiller filler;
    private final LongPredicate isOnAlt;

    public ChainAligner(Index index, ChainingParameters parameters) {
        this(index, parameters, _ -> false);
    }

    /** Chains at the positions of ALT contigs take no room from the rivals on the primary assembly. */
    public ChainAligner(Index index, ChainingParameters parameters, LongPredicate isOnAlt) {
        this.isOnAlt = isOnAlt;
        this.parameters = parameters;
        finder = new AnchorFinder(index, parameters.seeding());
        chainer = new Chainer(parameters.costs());
        filler = new ChainFiller(index.text(), query, parameters);
    }

    /** The query in hand, which the caller sets. */
    public LongQuery query() {
        return query;
    }

    public Result align() {
        AnchorFinder.Found found = finder.find(query);
        Result result = new Result(new ArrayList<>(), new ArrayList<>(), found.repetitive());
        List<Leader> leaders = new ArrayList<>();
        BitSet taken = new BitSet(query.length());
        for (Chain chain : chainer.chain(found.anchors(), query)) {
            boolean leads = hasNewBases(chain, taken);
            if (!leads && !enlistAsRival(chain, leaders, result.aligned())) {
                result.passedOver().add(chain);
                continue;
            }
            for (PairwiseAlignment alignment : align(chain)) {
                result.aligned().add(new Aligned(alignment, chain));
                int from = (int) (alignment.start(Side.QUERY) - query.origin());
                taken.set(from, from + (int) alignment.length(Side.QUERY));
            }
            if (leads) {
                leaders.add(new Leader(chain));
            }
        }
        return result;
    }

    /** Aligns one chain of the query in hand. */
    public List<PairwiseAlignment> align(Chain chain) {
        return filler.align(chain);
    }

    /** Whether an alignment of the query in hand goes through the first anchor of a chain, and so has done its work. */
    public boolean follows(PairwiseAlignment alignment, Chain chain) {
        Anchor anchor = chain.anchors().getFirst();
        long position = anchor.position() + anchor.length() / 2;
        long facing = query.origin() + query.forwardOffset(anchor.reverse(), anchor.start() + anchor.length() / 2, 1);
        return alignment.isReverse() == anchor.reverse() && alignment.pairs(position, facing);
    }

    private boolean hasNewBases(Chain chain, BitSet taken) {
        int count = 0;
        for (Anchor anchor : chain.anchors()) {
            int from = query.forwardOffset(anchor.reverse(), anchor.start(), anchor.length());
            count += anchor.length() - taken.get(from, from + anchor.length()).cardinality();
            if (count >= parameters.minNewBases()) {
                return true;
            }
        }
        return false;
    }

    /** Counts a chain against the best leader that has half of its bases, if it is close enough and there is room. */
    private boolean enlistAsRival(Chain chain, List<Leader> leaders, List<Aligned> aligned) {
        for (Leader leader : leaders) {
            int shared = Math.min(chain.to(), leader.chain.to()) - Math.max(chain.from(), leader.chain.from());
            if (2 * shared >= chain.to() - chain.from()) {
                int kind = isOnAlt.test(chain.referenceStart()) ? 1 : 0;
                boolean isRival = hasRoomFor(chain, leader, leader.rivals[kind])
                        && aligned.stream().noneMatch(done -> follows(done.alignment(), chain));
                leader.rivals[kind] += isRival ? 1 : 0;
                return isRival;
            }
        }
        return false;
    }

    /** A short query has few anchors to rank its chains by, and is cheap to align. So more of its chains get a trial. */
    private boolean hasRoomFor(Chain chain, Leader leader, int rivals) {
        if ((long) (rivals + 1) * query.length() <= TRIAL_BASES) {
            return true;
        }
        return rivals < parameters.maxRivals() && chain.score() >= parameters.rivalShare() * leader.chain.score();
    }
}
