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
 * Aligns a long read or a window of a contig: finds anchors, chains them, and extends the chains to {@link Segment}s.
 * One instance serves one thread. Its alignments are of the query's canonical strand, until {@link LongQuery#asGiven}
 * converts them.
 *
 * <p>Idea: chains are taken best first, and one is aligned only if its anchors match query bases that no segment has
 * matched yet. The rest are other copies of repeats, and are left to the caller.
 *
 * <p>Cost: each base is aligned a bounded number of times, however repetitive the query.
 */
public final class ChainAligner {
    /**
     * A chain is aligned only if its anchors match at least this many query bases that the alignments so far do not. A
     * base that those alignments have as a mismatch counts as three bases.
     */
    private static final int LEAST_GAIN = 30;

    /**
     * The number of chains scoring below {@link #LEAST_GAIN} that are aligned anyway. A short, noisy read may have no
     * better.
     */
    private static final int WEAK_TRIALS = 4;

    /**
     * If a chain adds fewer than this many bases to the aligned part of the query, the work of aligning it is charged
     * to the query's budget.
     */
    private static final int MIN_PRODUCTIVE_BASES = 500;

    /** The work budget is computed as if the query were this many bases longer, so that short queries get enough. */
    private static final int FREE_BASES = 4000;

    /**
     * The result of aligning one query.
     *
     * @param chains all chains, best first
     * @param aligned the chains that were aligned, each with its segments
     * @param repetitive the query offsets that lie in a seed with too many hits to use them all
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

    // The query bases that lie in any segment so far (taken), and those that are matches in one (matched).
    private final BitSet taken = new BitSet();
    private final BitSet matched = new BitSet();
    private int marked;

    public ChainAligner(Index index, ChainingParameters parameters) {
        this.parameters = parameters;
        reference = new TextStrands(index.text());
        chainer = new Chainer(parameters.costs(), anchor -> reference.tieBreaker(anchor.position(), anchor.start()));
        finder = new AnchorFinder(index, query, reference, parameters.seeding(), chainer, work);

        bases = new LongAligner(query, reference, parameters.scoring(), parameters.dropOffs(), work);
        filler = new ChainFiller(query, reference, parameters, bases, work);
        joiner = new Joiner(reference, parameters, bases, _ -> true);
        cover = new Cover(parameters, joiner);
    }

    /** Returns the reusable query, which the caller sets before calling {@link #align}. */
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

    /** Chains the anchors, and returns the chains that score at least {@code minScore}, best first. */
    public List<Chain> chain(List<Anchor> anchors, int minScore) {
        return chainer.chain(anchors, minScore);
    }

    /**
     * Chooses the best-scoring set of segments, trims them so that they do not overlap on the query, and returns them
     * in query order.
     */
    public List<PairwiseAlignment> cover(List<Segment> segments) {
        return cover.best(segments);
    }

    /**
     * Chooses the best segments as {@link #cover} does, and joins the collinear ones. Returns the alignments in query
     * order.
     */
    public List<PairwiseAlignment> assemble(List<Segment> segments) {
        return joiner.join(cover.best(segments));
    }

    /**
     * Aligns the current query, using only seed hits at reference positions that {@code allowed} accepts; null allows
     * all.
     */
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
            budget -= added < MIN_PRODUCTIVE_BASES ? work.cells - cellsBefore : 0;
        }
        return result;
    }

    /** Marks an alignment's query bases as aligned, and returns how many of them are new. */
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

    /**
     * Brings {@code matched} up to date. This is done on demand, because most queries have no second chain that needs
     * it.
     */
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
