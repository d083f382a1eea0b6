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
 * Joins pieces of a query that are collinear on the reference into one alignment, across long indels and noisy
 * stretches. A piece between them that aligned elsewhere, such as a mobile element, becomes an insertion. Pieces are
 * not joined across an inversion, or where the query goes round a circular contig again.
 */
public final class Joiner {
    /**
     * To be joined, each piece must cover this many reference bases that the other does not. Two laps of a circular
     * contig do not.
     */
    private static final int OWN_BASES = 30;

    /**
     * A piece between two flanks becomes an insertion only if it scores at most this many times as much as the flanks.
     */
    private static final int MOST_OUTWEIGHED = 4;

    /**
     * A piece that is cut off from the main alignment by a noisy stretch is dropped, unless it scores this multiple of
     * {@code minScore}.
     */
    private static final int NOISE_SCORE_FACTOR = 3;

    /**
     * When judging a noisy stretch, every this many matches earn one extra match's score. Badly read sequence then
     * gains, while unrelated sequence still loses.
     */
    private static final int MATCHES_PER_ALLOWANCE = 6;

    /** A noisy stretch is included if it then has the score of this many matches, which is more than chance gives. */
    private static final int POOR_STRETCH_MATCHES = 100;

    /**
     * Two insertions of at least this many bases may be merged if at most {@link #SHORT_PIECE} reference bases lie
     * between them.
     */
    private static final int LONG_INSERTION = 50;

    private static final int SHORT_PIECE = 2000;

    /**
     * A flank with at least this many columns is allowed more extra differences than a shorter one, since divergence
     * varies along a genome.
     */
    private static final int LONG_FLANK = 1000;

    /**
     * One piece in a run of pieces to be joined.
     *
     * @param skipped the pieces between it and the previous one, which joining turns into an insertion
     * @param bridge the connection from the previous piece; null for the first
     * @param gain the change in total score from joining it to the previous piece, usually negative
     */
    private record Link(
            PairwiseAlignment piece,
            List<PairwiseAlignment> skipped,
            @Nullable Bridge bridge,
            long gain) {
        /** Returns the piece without its first bases, which were realigned to connect it to the previous piece. */
        PairwiseAlignment rest() {
            return bridge == null ? piece : bridge.right();
        }

        /** Returns whether a long insertion connects the previous piece to this one. */
        boolean inserts() {
            return bridge != null
                    && bridge.edits().length(Side.QUERY) - bridge.edits().length(Side.REFERENCE) >= LONG_INSERTION;
        }
    }

    private final TextStrands reference;
    private final ChainingParameters parameters;
    private final LongAligner aligner;
    private final Predicate<Box> isFree;

    /**
     * Creates a joiner. Two pieces are joined only if {@code isFree} accepts the query and reference ranges between
     * them.
     */
    Joiner(TextStrands reference, ChainingParameters parameters, LongAligner aligner, Predicate<Box> isFree) {
        this.isFree = isFree;
        this.reference = reference;
        this.parameters = parameters;
        this.aligner = aligner;
    }

    /**
     * Returns whether {@code second} starts within {@code maxGap} bases of the end of {@code first}, on the same strand
     * of the same contig.
     */
    boolean isNear(PairwiseAlignment first, PairwiseAlignment second) {
        Box between = Box.between(first, second);
        // Allow a little extra, because the alignments of a noisy read stop short of the gap.
        long reach = (long) parameters.maxGap() + Math.min(parameters.maxGap(), parameters.longestPatch()) / 8;
        return Math.abs(between.shift()) <= parameters.maxGap()
                && Math.max(between.queryBases(), between.referenceBases()) <= reach
                && reference.contigEnd(first.start(Side.REFERENCE))
                        == reference.contigEnd(second.start(Side.REFERENCE));
    }

    /**
     * Returns whether two pieces are collinear and close enough to be one alignment. {@code second} must be later in
     * the query.
     */
    public boolean follows(PairwiseAlignment first, PairwiseAlignment second) {
        return second.start(Side.REFERENCE) - first.start(Side.REFERENCE)
                        >= Math.min(OWN_BASES, first.length(Side.REFERENCE) / 2)
                && second.end(Side.REFERENCE) - first.end(Side.REFERENCE)
                        >= Math.min(OWN_BASES, second.length(Side.REFERENCE) / 2)
                && isNear(first, second);
    }

    /**
     * Joins pieces, which must not overlap on the query, into alignments. Both the input and the result are in query
     * order.
     */
    public List<PairwiseAlignment> join(List<PairwiseAlignment> pieces) {
        // For each piece, the total score of the collinear run of pieces that starts with it.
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

    /**
     * Appends a piece to a run. Returns false, and leaves the run unchanged, if no alignment connects the run's last
     * piece to it.
     */
    private boolean append(List<Link> run, PairwiseAlignment piece, List<PairwiseAlignment> skipped) {
        Link link = link(run.getLast(), piece, skipped);
        if (link == null) {
            return false;
        }
        // In a repeat expansion, one repeat unit may align between two insertions. Prefer a single insertion if it
        // scores nearly as well.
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

    /**
     * Returns the index of the piece to join to piece {@code index}, or -1. It is the nearest joinable one, unless that
     * would rule out a better one.
     */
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
                    && (!Bridge.isLongGap(between) || haveSimilarErrorRates(piece, next))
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
     * Returns whether the weaker flank of a long gap has about the error rate of the stronger. If not, it is probably
     * another copy of a repeat, as when a read ends inside an expansion. Reference bases that both flanks cover are
     * ignored.
     */
    private static boolean haveSimilarErrorRates(PairwiseAlignment first, PairwiseAlignment second) {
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

    /**
     * Returns whether the query has over three times the reference's bases between two pieces. If not, a piece there
     * that aligns elsewhere is a replacement, and stays a separate alignment.
     */
    private static boolean isInsertion(Box between) {
        return between.queryBases() > 3 * between.referenceBases();
    }

    private boolean liesInvertedIn(Box between, PairwiseAlignment middle) {
        Box inverted = between.inverted(reference);
        long inside = Math.min(middle.end(Side.REFERENCE), inverted.referenceEnd())
                - Math.max(middle.start(Side.REFERENCE), inverted.position());
        return 2 * inside >= middle.length(Side.REFERENCE) && middle.weight() >= parameters.minScore();
    }

    /**
     * Joins the best-scoring consecutive pieces of {@code run} and adds them to {@code joined}, if together they score
     * at least {@code least}. Then repeats on each side.
     */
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
        // Extension crosses gaps of up to 100 bases regardless of maxGap, so cut them here if maxGap is smaller.
        joined.addAll(
                parameters.maxGap() < ChainingParameters.ASSEMBLY.maxGap()
                        ? whole.cutAtGapsOver(parameters.maxGap())
                        : List.of(whole));
        if (to < run.size()) {
            joined.addAll(join(run.get(to).skipped()));
            addBestStretches(run.subList(to, run.size()), leastBeyond(run, to), joined);
        }
    }

    /**
     * Extends the joined range from piece {@code last} in {@code direction} (-1 or 1) across noisy stretches, and
     * returns the new outermost piece. This may cost up to half of the alignment's score, {@code weight}.
     */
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

    /**
     * Returns the minimum score for pieces to be kept as a separate alignment, when they were not joined at index
     * {@code link}. It is 0 if a long gap separates them, and higher if a noisy stretch does.
     */
    private long leastBeyond(List<Link> run, int link) {
        Box between = Box.between(run.get(link - 1).piece(), run.get(link).piece());
        boolean isGap = 8 * Math.min(between.queryBases(), between.referenceBases()) < Math.abs(between.shift());
        return isGap ? 0 : (long) NOISE_SCORE_FACTOR * parameters.minScore();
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
