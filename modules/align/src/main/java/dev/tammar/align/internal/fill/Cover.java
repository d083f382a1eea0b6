package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the set of segments that together score best on the query, and trims them so that no query base is in two.
 *
 * <p>Idea: dynamic programming over the segments, sorted by the query offsets of their anchors. Moving from one segment
 * to the next costs the score lost by trimming their overlap, plus a penalty that is lower if they are collinear on the
 * reference.
 */
final class Cover {
    /** Jumping to another locus costs one match's score for every this many query bases that both segments cover. */
    private static final int SHARED_BASES_PER_MATCH = 16;

    /**
     * Two collinear segments get a bonus if each scores at least this multiple of {@code minScore}. Otherwise a
     * slightly better paralog could replace one.
     */
    private static final int BONUS_SCORE_FACTOR = 3;

    private final ChainingParameters parameters;
    private final Joiner joiner;

    Cover(ChainingParameters parameters, Joiner joiner) {
        this.parameters = parameters;
        this.joiner = joiner;
    }

    /** Returns the chosen and trimmed segments, in query order. */
    List<PairwiseAlignment> best(List<Segment> unsorted) {
        if (unsorted.size() <= 1) {
            return unsorted.isEmpty() ? List.of() : List.of(unsorted.getFirst().alignment());
        }
        List<Segment> segments = new ArrayList<>(unsorted);
        segments.sort(Comparator.comparingLong(Segment::pivot));
        long[] totals = new long[segments.size()];
        int[] previous = new int[segments.size()];
        long[] entries = new long[segments.size()];
        int last = 0;
        for (int next = 0; next < segments.size(); next++) {
            PairwiseAlignment alignment = segments.get(next).alignment();
            totals[next] = alignment.score();
            previous[next] = -1;
            entries[next] = alignment.start(Side.QUERY);
            for (int before = next - 1; before >= 0; before--) {
                long total = totals[before]
                        + alignment.score()
                        - price(segments.get(before).alignment(), alignment);
                if (total > totals[next]) {
                    Junction junction = junction(segments.get(before), segments.get(next));
                    if (total - junction.loss() > totals[next]) {
                        totals[next] = total - junction.loss();
                        previous[next] = before;
                        entries[next] = junction.position();
                    }
                }
            }
            last = totals[next] > totals[last] ? next : last;
        }
        List<PairwiseAlignment> cover = new ArrayList<>();
        for (long end = Long.MAX_VALUE; last >= 0; end = entries[last], last = previous[last]) {
            PairwiseAlignment piece = segments.get(last).alignment().slice(Side.QUERY, entries[last], end);
            if (piece != null) {
                cover.add(piece);
            }
        }
        Collections.reverse(cover);
        return cover;
    }

    private static Junction junction(Segment first, Segment second) {
        return first.alignment().end(Side.QUERY) <= second.alignment().start(Side.QUERY)
                ? new Junction(second.alignment().start(Side.QUERY), 0)
                : Junction.best(Side.QUERY, first.alignment(), second.alignment(), first.pivot(), second.pivot());
    }

    private long price(PairwiseAlignment first, PairwiseAlignment second) {
        Scoring scoring = parameters.scoring();
        Box between = Box.between(first, second);
        long shared = Math.max(first.overlap(Side.QUERY, second), 0);
        if (!joiner.isNear(first, second)) {
            return parameters.minScore() + scoring.match() * shared / SHARED_BASES_PER_MATCH;
        }
        // Segments that overlap, as in a tandem repeat, pay the gap's full cost. For separate flanks an indel is
        // likelier, so it is capped.
        long weight = scoring.gapWeight((int) between.shift());
        if (shared < parameters.minScore()
                && Math.min(first.score(), second.score()) >= BONUS_SCORE_FACTOR * (long) parameters.minScore()
                && joiner.follows(first, second)) {
            return -parameters.minScore();
        }
        return Math.max(Math.min(weight, shared), Math.min(weight, parameters.minScore() * 3L / 4));
    }
}
