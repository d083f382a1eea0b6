package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.Anchor;
import dev.tammar.align.internal.chain.AnchorFinder;
import dev.tammar.align.internal.chain.Chain;
import dev.tammar.align.internal.chain.Chainer;
import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.index.internal.Index;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The engine for long reads and windows of contigs: anchors, then chains, then segments. One instance serves one thread.
 * Its alignments are of the query's first strand with either strand of the reference, until {@link LongQuery#asGiven}.
 *
 * <p>Idea: chains are taken best first. One is aligned if its anchors match bases that no segment has matched yet. The
 * rest are other copies of repeats, and are left to the caller.
 *
 * <p>Cost: each base is aligned a bounded number of times, whatever the repeats.
 */
public final class ChainAligner {
    /** A chain is aligned if it would gain so many matches. Mending a mismatch counts as three. */
    private static final int LEAST_GAIN = 30;

    /** So many chains with fewer bases than that get a trial. In a short, noisy read there may be no better. */
    private static final int WEAK_TRIALS = 4;

    /** A chain comes to little if it adds fewer bases than this to those that are aligned. */
    private static final int LITTLE = 500;

    /** Any query may spend as much on such chains as one of so many bases more. */
    private static final int FREE_BASES = 4000;

    /**
     * What a query gave.
     *
     * @param chains all of them, best first
     * @param aligned those that were aligned, each with its segments
     * @param repetitive the offsets that lie in a seed with too many hits to take them all
     */
    public record Result(List<Chain> chains, List<Aligned> aligned, BitSet repetitive) {}

    public record Aligned(Chain chain, List<Segment> segments) {}

    private final LongQuery query = new LongQuery();
    private final LongWork work = new LongWork();
    private final TextStrands reference;
    private final ChainingParameters parameters;
    private final AnchorFinder finder;
    private final Chainer chainer;
    private final LongAligner bases;
    private final ChainFiller filler;
    private final Joiner joiner;
    private final Cover cover;

    // The query's bases that are in a segment, and those that match in one.
    private final BitSet taken = new BitSet();
    private final BitSet matched = new BitSet();
    private int marked;

    public ChainAligner(Index index, ChainingParameters parameters) {
        this.parameters = parameters;
        reference = new TextStrands(index.text());
        chainer = new Chainer(parameters.costs(), anchor -> reference.lotOf(anchor.position(), anchor.start()));
        finder = new AnchorFinder(index, query, reference, parameters.seeding(), chainer, work);

        bases = new LongAligner(query, reference, parameters.scoring(), parameters.dropOffs(), work);
        filler = new ChainFiller(query, reference, parameters, bases, work);
        joiner = new Joiner(reference, parameters, bases, _ -> true);
        cover = new Cover(parameters, joiner);
    }

    /** The query in hand, which the caller sets. */
    public LongQuery query() {
        return query;
    }

    public TextStrands reference() {
        return reference;
    }

    public ChainingParameters parameters() {
        return parameters;
    }

    public LongWork work() {
        return work;
    }

    public LongAligner bases() {
        return bases;
    }

    public ChainFiller filler() {
        return filler;
    }

    public Joiner joiner() {
        return joiner;
    }

    /** The chains of at least some score, best first. */
    public List<Chain> chain(List<Anchor> anchors, int minScore) {
        return chainer.chain(anchors, minScore);
    }

    /** The segments that explain the query best, cut to share none of its bases, in its order. */
    public List<PairwiseAlignment> cover(List<Segment> segments) {
        return cover.best(segments);
    }

    /** The alignments that some segments make together, in the query's order. */
    public List<PairwiseAlignment> assemble(List<Segment> segments) {
        return joiner.join(cover.best(segments));
    }

    /** Aligns the query at the positions that are allowed; with null, anywhere. */
    public Result align(@Nullable LongPredicate allowed) {
        AnchorFinder.Found found = finder.find(allowed);
        Result result = new Result(found.chains(), new ArrayList<>(), found.repetitive());
        taken.clear();
        matched.clear();
        marked = 0;
        long budget = (long) parameters.effort() * (query.length() + FREE_BASES);
        int weakTrials = WEAK_TRIALS;
        for (Chain chain : result.chains()) {
            boolean isWeak = chain.score() < LEAST_GAIN;
            if ((isWeak && weakTrials == 0) || !gains(chain, Math.min(chain.score(), LEAST_GAIN), result.aligned())) {
                continue;
            }
            if (budget < 0) {
                work.isOverBudget = true;
                break;
            }
            weakTrials -= isWeak ? 1 : 0;
            long cellsBefore = work.cells;
            List<Segment> segments = filler.segments(chain.anchors());
            result.aligned().add(new Aligned(chain, segments));
            long added = 0;
            for (Segment segment : segments) {
                added += take(segment.alignment());
            }
            budget -= added < LITTLE ? work.cells - cellsBefore : 0;
        }
        return result;
    }

    /** Returns how many of its bases were not yet taken. */
    private int take(PairwiseAlignment alignment) {
        int from = (int) alignment.start(Side.QUERY);
        int to = (int) alignment.end(Side.QUERY);
        int added = countClear(taken, from, to);
        taken.set(from, to);
        return added;
    }

    private boolean gains(Chain chain, int least, List<Aligned> aligned) {
        int bases = 0;
        int gain = 0;
        for (Anchor anchor : chain.anchors()) {
            bases += anchor.length();
            gain += countClear(taken, anchor.start(), anchor.end());
        }
        if (gain >= least || bases < 2 * LEAST_GAIN) {
            return gain >= least;
        }
        markMatches(aligned);
        gain *= -2;
        int passed = 0;
        for (Anchor anchor : chain.anchors()) {
            gain += 3 * countClear(matched, Math.max(anchor.start(), passed), anchor.end());
            passed = Math.max(passed, anchor.end());
        }
        return gain >= least;
    }

    /** Most queries have no second chain that asks for these. */
    private void markMatches(List<Aligned> aligned) {
        for (; marked < aligned.size(); marked++) {
            for (Segment segment : aligned.get(marked).segments()) {
                for (EditCursor at = segment.alignment().cursor(); at.next(); ) {
                    if (at.operation() == Cigar.EQUAL) {
                        matched.set((int) at.start(Side.QUERY), (int) at.end(Side.QUERY));
                    }
                }
            }
        }
    }

    private static int countClear(BitSet bits, int from, int to) {
        return from >= to ? 0 : to - from - bits.get(from, to).cardinality();
    }
}
