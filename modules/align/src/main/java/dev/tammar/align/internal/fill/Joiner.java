package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.gapped.LongAligner;
import dev.tammar.align.internal.strand.Box;
import dev.tammar.align.internal.strand.TextStrands;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the pieces of a query that follow each other in the reference into one alignment, across long indels and bad
 * patches. What aligned between them elsewhere, as the copy of a mobile element does, becomes an insertion. Pieces stay
 * apart around an inversion, and where the query goes round a circle again.
 */
public final class Joiner {
    /** Each piece must have so many bases of the reference that the other has not. The laps of a circle have none. */
    private static final int OWN_BASES = 30;

    /** Flanks make an insertion of what lies between them only if that scores at most so many times as much. */
    private static final int MOST_OUTWEIGHED = 4;

    /** A piece beyond a patch that it cannot pay for is noise, if it has less than so many times the least score. */
    private static final int NOISE = 3;

    /** Bases that lose less than unrelated ones do are the same sequence, badly read. To tell, so many matches count for one more. */
    private static final int MATCHES_PER_ALLOWANCE = 6;

    /** A poor stretch is taken in if it then has the score of so many matches, which is more than chance gives. */
    private static final int POOR_STRETCH_MATCHES = 100;

    /** Two insertions of so many bases, with at most {@link #SHORT_PIECE} between them, may be one. */
    private static final int LONG_INSERTION = 50;

    private static final int SHORT_PIECE = 2000;

    /** Divergence varies along a genome, so a flank of so many columns may have more differences than a shorter one. */
    private static final int LONG_FLANK = 1000;

    /** A piece within a run, the pieces that it is joined past, and what the bridge that leads to it adds to the weight of the two. */
    private record Link(
            PairwiseAlignment piece,
            List<PairwiseAlignment> skipped,
            @Nullable Bridge bridge,
            long gain) {
        /** What its bridge has left of the piece. */
        PairwiseAlignment rest() {
            return bridge == null ? piece : bridge.right();
        }

        /** Whether that bridge is a long insertion. */
        boolean inserts() {
            return bridge != null
                    && bridge.edits().length(Side.QUERY) - bridge.edits().length(Side.REFERENCE) >= LONG_INSERTION;
        }
    }

    private final TextStrands reference;
    private final ChainingParameters parameters;
    private final LongAligner aligner;
    private final Predicate<Box> isFree;

    /** Two pieces are joined only if the box between them is free. */
    Joiner(TextStrands reference, ChainingParameters parameters, LongAligner aligner, Predicate<Box> isFree) {
        this.isFree = isFree;
        this.reference = reference;
        this.parameters = parameters;
        this.aligner = aligner;
    }

    /** Whether the second starts within the longest gap of the first's end, on the same strand of the same contig. */
    boolean isNear(PairwiseAlignment first, PairwiseAlignment second) {
        Box between = Box.between(first, second);
        // The ends of noisy pieces fall short of their gap.
        long reach = (long) parameters.maxGap() + Math.min(parameters.maxGap(), parameters.longestPatch()) / 8;
        return Math.abs(between.shift()) <= parameters.maxGap()
                && Math.max(between.queryBases(), between.referenceBases()) <= reach
                && reference.contigEnd(first.start(Side.REFERENCE))
                        == reference.contigEnd(second.start(Side.REFERENCE));
    }

    /** Whether two pieces, the second later in the query, could be one alignment. */
    public boolean follows(PairwiseAlignment first, PairwiseAlignment second) {
        return second.start(Side.REFERENCE) - first.start(Side.REFERENCE)
                        >= Math.min(OWN_BASES, first.length(Side.REFERENCE) / 2)
                && second.end(Side.REFERENCE) - first.end(Side.REFERENCE)
                        >= Math.min(OWN_BASES, second.length(Side.REFERENCE) / 2)
                && isNear(first, second);
    }

    /** Takes pieces that share no base of the query, and returns alignments; both in the query's order. */
    public List<PairwiseAlignment> join(List<PairwiseAlignment> pieces) {
        // For each piece, its weight with that of the neighbours that follow it.
        long[] weights = new long[pieces.size()];
        for (int i = pieces.size() - 1; i >= 0; i--) {
            boolean goesOn = i + 1 < pieces.size() && follows(pieces.get(i), pieces.get(i + 1));
            weights[i] = pieces.get(i).weight() + (goesOn ? weights[i + 1] : 0);
        }
        List<PairwiseAlignment> joined = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            List<Link> run = new ArrayList<>(List.of(new Link(pieces.get(i), List.of(), null, 0)));
            long weight = pieces.get(i).weight();
            for (int next;
                    (next = successor(pieces, i, weight, weights)) > 0
                            && append(run, pieces.get(next), pieces.subList(i + 1, next));
                    i = next) {
                weight += pieces.get(next).weight();
            }

            addBestStretches(run, 0, joined);
        }
        return joined;
    }

    /** Returns false if no bridge leads to the piece. */
    private boolean append(List<Link> run, PairwiseAlignment piece, List<PairwiseAlignment> skipped) {
        Link link = link(run.getLast(), piece, skipped);
        if (link == null) {
            return false;
        }
        // In an expansion, a lap of the repeat may fit between the flanks. One insertion is likelier than two.
        Link lap = run.getLast();
        if (link.inserts() && lap.inserts() && lap.piece().length(Side.REFERENCE) <= SHORT_PIECE) {
            Link direct = link(
                    run.get(run.size() - 2),
                    piece,
                    Stream.of(lap.skipped(), List.of(lap.piece()), skipped)
                            .flatMap(List::stream)
                            .toList());
            if (direct != null
                    && direct.gain() + lap.piece().weight() / 4
                            >= lap.gain() + lap.piece().weight() + link.gain()) {
                run.set(run.size() - 1, direct);
                return true;
            }
        }
        run.add(link);
        return true;
    }

    private @Nullable Link link(Link last, PairwiseAlignment piece, List<PairwiseAlignment> skipped) {
        Bridge bridge = Bridge.between(last.rest(), piece, aligner, parameters.longestPatch());
        return bridge == null
                ? null
                : new Link(piece, skipped, bridge, bridge.weight() - last.rest().weight() - piece.weight());
    }

    /** The piece to go on with, or -1. It is the nearest that may be joined, unless that rules out a better one. */
    private int successor(List<PairwiseAlignment> pieces, int index, long weight, long[] weights) {
        PairwiseAlignment piece = pieces.get(index);
        int best = -1;
        long skipped = 0;
        for (int i = index + 1; i < pieces.size(); i++) {
            PairwiseAlignment next = pieces.get(i);
            Box between = Box.between(piece, next);
            if (between.queryBases() > 2L * parameters.maxGap()) {
                break;
            }
            if (follows(piece, next)
                    && isFree.test(between)
                    && (best < 0 || (weights[i] > weights[best] && !follows(pieces.get(best), next)))
                    && (i == index + 1
                            || Math.min(weight, weights[i])
                                    > parameters.scoring().gapWeight((int) between.shift()))
                    && (!Bridge.isLongGap(between) || areAlike(piece, next))
                    && (isInsertion(between)
                            ? MOST_OUTWEIGHED * (weight + weights[i]) >= skipped
                            : skipped
                                    <= Math.max(
                                            between.queryBases()
                                                    * parameters.scoring().match()
                                                    / 8,
                                            parameters.minScore()))
                    && pieces.subList(index + 1, i).stream().noneMatch(middle -> liesInvertedIn(between, middle))) {
                best = i;
            }
            skipped = Math.max(skipped, next.weight());
        }
        return best;
    }

    /**
     * Whether the lesser flank of a long gap fits about as well as the other. If not, it is more likely another copy of a
     * repeat, as when a read ends within an expansion. Only what each has of the reference alone is evidence.
     */
    private static boolean areAlike(PairwiseAlignment first, PairwiseAlignment second) {
        PairwiseAlignment left = first.slice(Side.REFERENCE, 0, second.start(Side.REFERENCE));
        PairwiseAlignment right = second.slice(Side.REFERENCE, first.end(Side.REFERENCE), Long.MAX_VALUE);
        if (left == null || right == null) {
            return false;
        }
        PairwiseAlignment lesser = left.weight() < right.weight() ? left : right;
        PairwiseAlignment greater = left.weight() < right.weight() ? right : left;
        double expected =
                2.0 * (double) (greater.events() + 1) * (double) lesser.columns() / (double) greater.columns();
        return lesser.events()
                <= expected
                        + 3 * Math.sqrt(expected)
                        + (double) lesser.columns() * (lesser.columns() < LONG_FLANK ? 0.02 : 0.06);
    }

    /** Whether the query has far more there than the reference. Else a piece that aligns elsewhere replaces a stretch, and is a part. */
    private static boolean isInsertion(Box between) {
        return between.queryBases() > 3 * between.referenceBases();
    }

    private boolean liesInvertedIn(Box between, PairwiseAlignment middle) {
        Box inverted = between.inverted(reference);
        long inside = Math.min(middle.end(Side.REFERENCE), inverted.referenceEnd())
                - Math.max(middle.start(Side.REFERENCE), inverted.position());
        return 2 * inside >= middle.length(Side.REFERENCE) && middle.weight() >= parameters.minScore();
    }

    /** Adds the stretch of a run that weighs most, if that is enough, and does the same on either side of it. */
    private void addBestStretches(List<Link> run, long least, List<PairwiseAlignment> joined) {
        int from = 0;
        int to = 0;
        long best = least - 1;
        long weight = 0;
        for (int i = 0, start = 0; i < run.size(); i++) {
            weight += run.get(i).gain();
            if (i == 0 || weight <= 0) {
                start = i;
                weight = 0;
            }
            weight += run.get(i).piece().weight();
            if (weight > best) {
                best = weight;
                from = start;
                to = i + 1;
            }
        }

        if (to == 0) {
            run.subList(1, run.size()).forEach(link -> joined.addAll(join(link.skipped())));
            return;
        }
        from = poorStretchEnd(run, from, -1, best);
        to = poorStretchEnd(run, to - 1, 1, best) + 1;
        if (from > 0) {
            addBestStretches(run.subList(0, from), leastBeyond(run, from), joined);
            joined.addAll(join(run.get(from).skipped()));
        }
        PairwiseAlignment whole = fuse(run.subList(from, to));
        // An extension takes short gaps whatever is asked.
        joined.addAll(
                parameters.maxGap() < ChainingParameters.ASSEMBLY.maxGap()
                        ? whole.cutAtGapsOver(parameters.maxGap())
                        : List.of(whole));
        if (to < run.size()) {
            joined.addAll(join(run.get(to).skipped()));
            addBestStretches(run.subList(to, run.size()), leastBeyond(run, to), joined);
        }
    }

    /** The last piece in one direction that is worth taking in after all. It may cost half of what the alignment weighs. */
    private int poorStretchEnd(List<Link> run, int last, int direction, long weight) {
        int match = parameters.scoring().match();
        int end = last;
        long best = (long) POOR_STRETCH_MATCHES * match;
        long gain = 0;
        long matches = 0;
        for (int i = last + direction; i >= 0 && i < run.size(); i += direction) {
            Link link = run.get(Math.max(i, i - direction));
            gain += link.gain() + run.get(i).piece().weight();
            matches += Objects.requireNonNull(link.bridge()).edits().matches()
                    + run.get(i).piece().matches();
            if (gain + match * matches / MATCHES_PER_ALLOWANCE > best && -2 * gain < weight - parameters.minScore()) {
                best = gain + match * matches / MATCHES_PER_ALLOWANCE;
                end = i;
            }
        }
        return end;
    }

    /** What lies beyond a bridge that was not taken is a part of its own if that is a long gap, and else may be noise. */
    private long leastBeyond(List<Link> run, int link) {
        Box between = Box.between(run.get(link - 1).piece(), run.get(link).piece());
        boolean isGap = 8 * Math.min(between.queryBases(), between.referenceBases()) < Math.abs(between.shift());
        return isGap ? 0 : (long) NOISE * parameters.minScore();
    }

    private static PairwiseAlignment fuse(List<Link> run) {
        List<PairwiseAlignment> parts = new ArrayList<>(List.of(run.getFirst().piece()));
        for (Link link : run.subList(1, run.size())) {
            Bridge bridge = Objects.requireNonNull(link.bridge());
            PairwiseAlignment left = parts.removeLast();
            parts.add(
                    parts.isEmpty()
                            ? Objects.requireNonNull(
                                    left.slice(Side.QUERY, 0, bridge.left().end(Side.QUERY)))
                            : bridge.left());
            parts.add(bridge.edits());
            parts.add(bridge.right());
        }
        return PairwiseAlignment.join(parts);
    }
}
