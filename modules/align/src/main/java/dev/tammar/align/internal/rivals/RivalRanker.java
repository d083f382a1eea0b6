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
 * Moves a stretch of a read to the best copy of its locus, and finds by how much that leads. One instance serves one thread.
 *
 * <p>Idea: the read is aligned in full once. Close copies are ranked from where they differ from that locus, so the lead
 * rests on exactly the bases that tell them apart. Only a chain at a place that is no close copy is aligned in full too.
 */
public final class RivalRanker {
    /** The read moves to a better copy, and is ranked again from there, at most so many times. */
    private static final int MOST_MOVES = 6;

    /** The copies that are compared for a whole read. A part of one gets its share, and at least the fewest. */
    private static final int MOST_COPIES = 2048;

    private static final int FEWEST_COPIES = 32;

    /** The best copies by estimate are scored exactly: at least so many, and more until they come to so many differences. */
    private static final int FEWEST_SCORED = 4;

    private static final int SCORED_DIFFERENCES = 128;

    /** So many chains are aligned in full, if they have this share of the best one's score. */
    private static final int MOST_CHAINS = 3;

    private static final double CHAIN_SHARE = 0.5;

    /** A short stretch has few anchors to rank its chains by. So all get a trial, until they come to so many bases. */
    private static final int TRIAL_BASES = 4096;

    /** A chain is at a known place if it is within so many diagonals of it. */
    private static final int SAME_PLACE = 100;

    /** A match of so many bases is an anchor on a copy. */
    private static final int SHORTEST_ANCHOR = 12;

    /**
     * What is asked of one read.
     *
     * @param chains all of the read's, best first
     * @param hash breaks ties
     * @param allowed the positions that count; with null, all
     */
    public record Request(
            List<Chain> chains, int hash, @Nullable LongPredicate allowed) {}

    /** How much more the read scores at a place than at its locus, where it starts there, and how to align it there. */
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

    /** Ranks the places of an alignment's bases. A better one may take the query from {@code from} to {@code to}. */
    public Ranking rank(PairwiseAlignment first, long from, long to, Request request) {
        PairwiseAlignment alignment = first;
        for (int moves = 0; ; moves++) {
            List<Place> places = new Round(alignment, from, to, request).places();
            places.sort(Comparator.comparingLong((Place place) -> -place.gain())
                    .thenComparingInt(
                            place -> place.start() == Ranking.Rival.UNSEEN ? 0 : reference.lotOf(place.start(), 0))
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

    /** The alignment of a piece's bases on a close copy that fits them better, if there is one. */
    public @Nullable PairwiseAlignment onBetterCopy(PairwiseAlignment piece, Request request) {
        PairwiseAlignment best = rank(
                        piece, 0, query.length(), new Request(List.of(), request.hash(), request.allowed()))
                .best();
        return best.weight() > piece.weight() && best.meetingWith(piece).isEmpty() ? best : null;
    }

    /** The ranking from one locus. */
    private final class Round {
        private final PairwiseAlignment alignment;
        private final long from;
        private final long to;
        private final Request request;
        private final List<Place> places = new ArrayList<>();

        /** From the locus to each place that needs no further look. */
        private final NavigableSet<Long> settled = new TreeSet<>(List.of(0L));

        private @Nullable AlignedLocus table;

        Round(PairwiseAlignment alignment, long from, long to, Request request) {
            this.alignment = alignment;
            this.from = from;
            this.to = to;
            this.request = request;
        }

        /** The locus itself is among them. */
        List<Place> places() {
            places.add(new Place(0, alignment.start(Side.REFERENCE), () -> alignment));
            if (addCopies()) {
                addChains();
            }
            return places;
        }

        /** Most reads have no rival to ask for this. */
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
         * Returns whether the chains are worth a look too. They are not if a copy is far better, as all is ranked again
         * from there; nor in a simple repeat, where no place is certain.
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
                // One point behind, so that it takes no share of a tie.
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

        /** What the read has more than its locus, as a mobile element, has places of its own. They are no rivals. */
        private boolean isInserted(Chain chain) {
            if (alignment.weight() == alignment.score()) {
                return false;
            }
            PairwiseAlignment facing = alignment.slice(Side.QUERY, chain.from(), chain.to());
            return facing == null || 2 * facing.length(Side.REFERENCE) < chain.to() - chain.from();
        }

        /** Returns whether an anchor's place was not yet settled. */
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
