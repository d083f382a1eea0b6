package dev.tammar.align.internal.rivals;

import dev.tammar.align.internal.chain.Anchor;
import dev.tammar.align.internal.chain.AnchorSet;
import dev.tammar.align.internal.chain.Chain;
import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.fill.ChainAligner;
import dev.tammar.align.internal.strand.LongQuery;
import dev.tammar.align.internal.strand.TextStrands;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.index.internal.Index;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves one part of a long read to the best copy of its locus, and finds its lead over the other copies. One instance
 * serves one thread.
 *
 * <p>Idea: the read is aligned in full once. Similar copies are ranked by their differences from that locus, so the
 * lead depends on exactly the bases that distinguish them. Only chains at loci that are not such copies are also
 * aligned in full.
 */
public final class RivalRanker {
    /** The most times that a read is moved to a better copy and ranked again from there. */
    private static final int MOST_MOVES = 6;

    /**
     * The most copies compared for a whole read. A part gets a share in proportion to its length, and at least
     * {@link #FEWEST_COPIES}.
     */
    private static final int MOST_COPIES = 2048;

    private static final int FEWEST_COPIES = 32;

    /**
     * At least this many copies, those with the best estimates, are scored exactly. More are, until their differences
     * total {@link #SCORED_DIFFERENCES}.
     */
    private static final int FEWEST_SCORED = 4;

    private static final int SCORED_DIFFERENCES = 128;

    /**
     * The most other chains that are aligned in full. Each needs at least {@link #CHAIN_SHARE} of the best chain's
     * score.
     */
    private static final int MOST_CHAINS = 3;

    private static final double CHAIN_SHARE = 0.5;

    /**
     * For a short alignment, chain scores are unreliable. So every chain is aligned, until this many bases have been.
     */
    private static final int TRIAL_BASES = 4096;

    /** A chain within this many diagonals of a locus that was already examined counts as that same locus. */
    private static final int SAME_PLACE = 100;

    /** The shortest exact match of the read that is reused as an anchor when aligning it to another copy. */
    private static final int SHORTEST_ANCHOR = 12;

    /**
     * The inputs for ranking that are the same for all parts of one read.
     *
     * @param chains all of the read's chains, best first
     * @param hash breaks ties
     * @param allowed accepts the reference positions that may be used; null allows all
     */
    public record Request(
            List<Chain> chains, int hash, @Nullable LongPredicate allowed) {}

    /**
     * A candidate locus: the read's score there minus its current score, its start, and a function that aligns the read
     * there.
     */
    private record Place(long gain, long start, Supplier<@Nullable PairwiseAlignment> alignment) {}

    private final ChainAligner engine;
    private final LongQuery query;
    private final TextStrands reference;
    private final int mismatch;
    private final CopyFinder finder;
    private final CopyWalk walk;
    private final CopyScorer scorer;

    public RivalRanker(Index index, ChainAligner engine) {
        this.engine = engine;
        query = engine.query();
        reference = engine.reference();
        mismatch = engine.parameters().scoring().mismatchPenalty();
        finder = new CopyFinder(index, reference, engine.work());
        walk = new CopyWalk(query, reference, index.lce(), engine.parameters().scoring(), engine.work());
        scorer = new CopyScorer(query, reference, engine.bases());
    }

    /**
     * Ranks the candidate loci of the bases in {@code first}. An alignment to another locus may extend over the read
     * offsets {@code [from, to)}.
     */
    public Ranking rank(PairwiseAlignment first, long from, long to, Request request) {
        PairwiseAlignment alignment = first;
        for (int moves = 0; ; moves++) {
            List<Place> places = new Round(alignment, from, to, request).places();
            places.sort(Comparator.comparingLong((Place place) -> -place.gain())
                    .thenComparingInt(
                            place -> place.start() == Ranking.Rival.UNSEEN ? 0 : reference.tieBreaker(place.start(), 0))
                    .thenComparingLong(place -> reference.forward(place.start())));
            long bestGain = places.getFirst().gain();
            int ties = (int)
                    places.stream().filter(place -> place.gain() == bestGain).count();
            Place chosen = places.remove(bestGain > 0 ? 0 : Math.floorMod(request.hash(), ties));

            PairwiseAlignment moved = chosen.alignment().get();
            if (moved == null || bestGain == 0 || moves == MOST_MOVES) {
                List<Ranking.Rival> rivals = new ArrayList<>();
                if (moved == null || bestGain > 0) {
                    rivals.add(new Ranking.Rival(0, Ranking.Rival.UNSEEN, () -> null));
                }
                places.forEach(place ->
                        rivals.add(new Ranking.Rival(bestGain - place.gain(), place.start(), place.alignment())));
                return new Ranking(Objects.requireNonNullElse(moved, alignment), rivals);
            }
            alignment = moved;
        }
    }

    /** Returns the alignment of a piece to a similar repeat copy that scores better, or null if there is none. */
    public @Nullable PairwiseAlignment onBetterCopy(PairwiseAlignment piece, Request request) {
        PairwiseAlignment best = rank(
                        piece, 0, query.length(), new Request(List.of(), request.hash(), request.allowed()))
                .best();
        return best.weight() > piece.weight() && best.meetingWith(piece).isEmpty() ? best : null;
    }

    /** One round of ranking, in which all candidates are scored relative to the current alignment. */
    private final class Round {
        private final PairwiseAlignment alignment;
        private final long from;
        private final long to;
        private final Request request;
        private final List<Place> places = new ArrayList<>();

        /** The offsets from the current locus to the loci that have already been examined. */
        private final NavigableSet<Long> settled = new TreeSet<>(List.of(0L));

        private @Nullable AlignedLocus table;

        Round(PairwiseAlignment alignment, long from, long to, Request request) {
            this.alignment = alignment;
            this.from = from;
            this.to = to;
            this.request = request;
        }

        /** Returns the candidate loci, including the current one. */
        List<Place> places() {
            places.add(new Place(0, alignment.start(Side.REFERENCE), () -> alignment));
            if (addCopies()) {
                addChains();
            }
            return places;
        }

        /**
         * Returns the current alignment as a lookup table. It is built on demand, since most reads have no other copy.
         */
        private AlignedLocus locus() {
            if (table == null) {
                table = new AlignedLocus(alignment);
            }
            return table;
        }

        private boolean isShort() {
            return 2 * alignment.length(Side.QUERY) <= TRIAL_BASES;
        }

        /**
         * Adds the similar copies of the locus as candidates, and returns whether other chains should be tried too.
         * They need not be if a copy is far better, since ranking restarts there, or in a simple repeat, where no locus
         * is certain.
         */
        private boolean addCopies() {
            int most = (int) Math.max(FEWEST_COPIES, MOST_COPIES * alignment.length(Side.QUERY) / query.length());
            CopyFinder.Found found = finder.find(alignment, most, request.hash(), request.allowed());
            List<Copy> copies = new ArrayList<>();
            Set<Long> startShifts = new HashSet<>();
            for (CopyFinder.Hit hit : found.hits()) {
                CopyWalk.Outcome outcome = walk.walk(locus(), hit.pivot(), hit.shift());
                if (outcome == CopyWalk.Outcome.BEHIND && !isShort()) {
                    settled.add(hit.shift());
                } else if (outcome == CopyWalk.Outcome.WHOLE) {
                    Copy copy = walk.copy();
                    copy.before().forEach(difference -> settled.add(difference.shiftBeyond()));
                    copy.after().forEach(difference -> settled.add(difference.shiftBeyond()));
                    settled.add(hit.shift());
                    if (copy.estimate() >= CopyWalk.DECISIVE_MISMATCHES * mismatch) {
                        addCopy(copy, copy.estimate());
                        return false;
                    }
                    if (startShifts.add(copy.shiftAt(0))) {
                        copies.add(copy);
                    }
                }
            }
            addScored(copies);
            engine.work().isOverBudget |= !found.isWhole();
            if (found.isRepeat()) {
                // An unseen copy trails by at least one point, so that it is never picked in a tie.
                places.add(new Place(
                        Math.min(-found.unseenDifferences() * (long) mismatch, -1), Ranking.Rival.UNSEEN, () -> null));
            }
            return found.isWhole() || !found.hits().isEmpty();
        }

        private void addScored(List<Copy> copies) {
            copies.sort(Comparator.comparingInt(copy -> -copy.estimate()));
            int differences = 0;
            for (int i = 0; i < copies.size(); i++) {
                Copy copy = copies.get(i);
                differences += copy.before().size() + copy.after().size();
                boolean isScored = i < FEWEST_SCORED || differences <= SCORED_DIFFERENCES || copy.isIdentical();
                addCopy(copy, isScored ? scorer.gain(locus(), copy) : Math.min(copy.estimate(), -1));
            }
        }

        private void addCopy(Copy copy, long gain) {
            long start = Math.max(locus().start + copy.shiftAt(0), reference.contigStart(copy.pivot() + copy.shift()));
            places.add(new Place(gain, start, () -> alignAt(copy)));
        }

        private @Nullable PairwiseAlignment alignAt(Copy copy) {
            if (copy.isIdentical()) {
                return alignment.at(locus().start + copy.shift(), alignment.start(Side.QUERY), false);
            }
            long first = copy.before().isEmpty() || !copy.before().getLast().isLast()
                    ? 0
                    : copy.before().getLast().end();
            long last = copy.after().isEmpty() || !copy.after().getLast().isLast()
                    ? Long.MAX_VALUE
                    : copy.after().getLast().start();
            AnchorSet anchors = new AnchorSet(query, reference);
            anchors.add((int) locus().offsetAt(copy.pivot()), copy.pivot() + copy.shift());
            for (EditCursor at = alignment.cursor(); at.next(); ) {
                long middle = at.start(Side.REFERENCE) + at.length() / 2;
                if (at.operation() == Cigar.EQUAL
                        && at.length() >= SHORTEST_ANCHOR
                        && middle > first
                        && middle < last) {
                    anchors.add((int) at.queryAt(middle), middle + copy.shiftAt(middle));
                }
            }
            return alignAt(anchors.anchors());
        }

        private @Nullable PairwiseAlignment alignAt(List<Anchor> anchors) {
            PairwiseAlignment best = null;
            for (PairwiseAlignment whole : engine.assemble(engine.filler().segments(anchors))) {
                PairwiseAlignment part = whole.slice(Side.QUERY, from, to);
                best = part != null && (best == null || part.weight() > best.weight()) ? part : best;
            }
            return best;
        }

        private void addChains() {
            int bestScore = 0;
            int tried = 0;
            for (Chain chain : request.chains()) {
                if (!chain.liesIn(alignment.start(Side.QUERY), alignment.end(Side.QUERY))) {
                    continue;
                }
                bestScore = Math.max(bestScore, chain.score());
                if ((tried + 1) * alignment.length(Side.QUERY) > TRIAL_BASES
                        && (tried >= MOST_CHAINS || chain.score() < CHAIN_SHARE * bestScore)) {
                    return;
                }
                if (!isInserted(chain) && settle(chain.longestAnchor())) {
                    tried++;
                    PairwiseAlignment rival = alignAt(chain.anchors());
                    if (rival != null && isRival(rival)) {
                        places.add(new Place(
                                rival.weight() - alignment.weight(), rival.start(Side.REFERENCE), () -> rival));
                    }
                }
            }
        }

        /**
         * Returns whether a chain lies in a long insertion of the read, such as a mobile element. Its hits do not
         * compete with the locus.
         */
        private boolean isInserted(Chain chain) {
            if (alignment.weight() == alignment.score()) {
                return false;
            }
            PairwiseAlignment facing = alignment.slice(Side.QUERY, chain.from(), chain.to());
            return facing == null || 2 * facing.length(Side.REFERENCE) < chain.to() - chain.from();
        }

        /** Marks an anchor's locus as examined, and returns whether it was new. */
        private boolean settle(Anchor anchor) {
            int middle = anchor.start() + anchor.length() / 2;
            long shift = anchor.diagonal() + middle - alignment.positionNear(middle);
            return settled.subSet(shift - SAME_PLACE, shift + SAME_PLACE).isEmpty() && settled.add(shift);
        }

        private boolean isRival(PairwiseAlignment other) {
            return other.weight() >= engine.parameters().minScore()
                    && 2 * other.overlap(Side.QUERY, alignment)
                            >= Math.min(other.length(Side.QUERY), alignment.length(Side.QUERY))
                    && other.meetingWith(alignment).isEmpty();
        }
    }
}
