package dev.tammar.compare.internal.pangenome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.compare.internal.genome.Ranges.Range;
import dev.tammar.compare.internal.homology.DepthRuns;
import dev.tammar.compare.internal.homology.Homology;
import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.compare.internal.homology.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Finds from a genome's alignments which segments of the pangenome it has, in how many copies, and where. Threads may
 * share it.
 */
final class CopyCounter {
    /** A short piece must add this many bases to be listed. Chance matches at an alignment's end add fewer. */
    private static final int FEWEST_NEW_BASES = 10;

    private final List<Range> segments;
    private final long[] ends;
    private final SegmentRules rules;

    /**
     * Creates a counter for {@code segments}, which must be in reference order but need not cover the whole reference.
     */
    CopyCounter(List<Range> segments, SegmentRules rules) {
        this.segments = segments;
        this.rules = rules;
        ends = segments.stream().mapToLong(Range::end).toArray();
    }

    /** Returns the segments that the genome has, with their copies, in segment order. */
    List<SegmentCopies> count(MatchedGenome genome) {
        return count(piecesBySegment(genome), genome);
    }

    /**
     * Returns the reference positions at which a further cut would put a genome's leftover bases in a segment. Bases
     * are left over when the genome has part of a segment, but too little for the segment to count as present.
     */
    List<Long> cutsForLostBases(MatchedGenome genome) {
        List<List<Piece>> bySegment = piecesBySegment(genome);
        Ranges located = new Ranges();
        for (SegmentCopies copies : count(bySegment, genome)) {
            copies.pieces()
                    .forEach(piece ->
                            located.add(piece.genome().start(), piece.genome().end()));
            bySegment.set(copies.segment(), List.of());
        }
        List<Long> places = new ArrayList<>();
        for (int segment = 0; segment < ends.length; segment++) {
            Range whole = segments.get(segment);
            for (Piece piece : bySegment.get(segment)) {
                if (whole.length() >= 2L * rules.minLength()
                        && located.countMissing(
                                        piece.genome().start(), piece.genome().end())
                                >= rules.fewestNewBases()) {
                    LongStream.of(piece.target().start(), piece.target().end())
                            .filter(end -> Math.min(end - whole.start(), whole.end() - end) > HomologySearch.END_SLACK)
                            .forEach(end -> places.add(Math.clamp(
                                    end, whole.start() + rules.minLength(), whole.end() - rules.minLength())));
                }
            }
        }
        return places;
    }

    /** Returns, for each segment, the parts of the genome's alignments that lie in it and have the least identity. */
    private List<List<Piece>> piecesBySegment(MatchedGenome genome) {
        List<List<Piece>> bySegment = new ArrayList<>(Collections.nCopies(ends.length, List.of()));
        for (Homology homology : genome.homologies()) {
            PairwiseAlignment alignment = homology.alignment();
            int found = Arrays.binarySearch(ends, alignment.start(Side.REFERENCE));
            for (int segment = found < 0 ? ~found : found + 1;
                    segment < ends.length && segments.get(segment).start() < alignment.end(Side.REFERENCE);
                    segment++) {
                Piece piece =
                        homology.within(Side.REFERENCE, segments.get(segment).start(), ends[segment]);
                if (piece.identity() < rules.minIdentity()) {
                    piece = homology.bestWithin(segments.get(segment).start(), ends[segment]);
                }
                if (piece.identity() >= rules.minIdentity()) {
                    if (bySegment.get(segment).isEmpty()) {
                        bySegment.set(segment, new ArrayList<>(1));
                    }
                    bySegment.get(segment).add(piece);
                }
            }
        }
        return bySegment;
    }

    private List<SegmentCopies> count(List<List<Piece>> bySegment, MatchedGenome genome) {
        List<SegmentCopies> copies = new ArrayList<>();
        for (int segment = 0; segment < ends.length; segment++) {
            List<Piece> all = bySegment.get(segment);
            if (!all.isEmpty() && depth(all, segment) > 0) {
                List<Piece> pieces = withoutStrays(all);
                copies.add(new SegmentCopies(segment, Math.max(1, depth(pieces, segment)), joined(pieces, genome)));
            }
        }
        return copies;
    }

    private int depth(List<Piece> pieces, int segment) {
        return DepthRuns.depthOver(
                pieces.stream().map(Piece::target).toList(),
                SegmentRules.MIN_COVERAGE * segments.get(segment).length());
    }

    /**
     * Drops the pieces that are only short repeats or other shifts of a tandem repeat. Taken best first, a piece is
     * kept if it covers new bases of both the segment and the genome, or if it is long and mostly at a new place in the
     * genome.
     */
    private List<Piece> withoutStrays(List<Piece> pieces) {
        if (pieces.size() < 2) {
            return pieces;
        }
        pieces.sort(Comparator.comparingLong(piece -> -piece.matches()));
        List<Piece> kept = new ArrayList<>();
        Ranges covered = new Ranges();
        Ranges used = new Ranges();
        for (Piece piece : pieces) {
            Range target = piece.target();
            Range place = piece.genome();
            boolean isLong = target.length() >= SegmentRules.MIN_COVERAGE * rules.minLength();
            long newInGenome = used.countMissing(place.start(), place.end());
            long newInSegment = covered.countMissing(target.start(), target.end());
            if ((isLong && 2 * newInGenome > place.length())
                    || Math.min(newInGenome, newInSegment) >= FEWEST_NEW_BASES) {
                kept.add(piece);
                covered.add(target.start(), target.end());
                used.add(place.start(), place.end());
            }
        }
        return kept;
    }

    /** Joins collinear pieces that are separated by an indel too short to be a segment. */
    private List<Piece> joined(List<Piece> pieces, MatchedGenome genome) {
        if (pieces.size() < 2) {
            return pieces;
        }
        pieces.sort(Comparator.comparingLong(piece -> piece.genome().start()));
        List<Piece> joined = new ArrayList<>();
        for (Piece piece : pieces) {
            boolean follows = !joined.isEmpty()
                    && follows(joined.getLast(), piece)
                    && genome.contigAt(joined.getLast().genome().start())
                            == genome.contigAt(piece.genome().start());
            joined.add(follows ? join(joined.removeLast(), piece) : piece);
        }
        return joined;
    }

    private boolean follows(Piece first, Piece second) {
        Range left = (first.reverse() ? second : first).target();
        Range right = (first.reverse() ? first : second).target();
        return first.reverse() == second.reverse()
                && Math.abs(second.genome().start() - first.genome().end()) < rules.minLength()
                && Math.abs(right.start() - left.end()) < SegmentRules.MIN_COVERAGE * rules.minLength();
    }

    private static Piece join(Piece first, Piece second) {
        return new Piece(
                span(first.target(), second.target()),
                span(first.genome(), second.genome()),
                first.reverse(),
                first.matches() + second.matches(),
                first.columns() + second.columns());
    }

    private static Range span(Range first, Range second) {
        return new Range(Math.min(first.start(), second.start()), Math.max(first.end(), second.end()));
    }
}
