package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A set of positions, as half-open ranges that neither overlap nor touch. */
public final class Ranges {
    /** The half-open range {@code [start, end)}. */
    public record Range(long start, long end) {
        public long length() {
            return end - start;
        }
    }

    private final TreeMap<Long, Range> byStart = new TreeMap<>();

    /** Returns the positions of the reference or the query ({@code side}) that the alignments cover. */
    public static Ranges of(Side side, List<PairwiseAlignment> alignments) {
        Ranges ranges = new Ranges();
        for (PairwiseAlignment alignment : alignments) {
            ranges.add(alignment.start(side), alignment.end(side));
        }
        return ranges;
    }

    /** Returns the positions of the reference or the query ({@code side}) that at least two of the alignments cover. */
    static Ranges coveredTwice(Side side, List<PairwiseAlignment> alignments) {
        Ranges ranges = new Ranges();
        long reached = 0;
        for (PairwiseAlignment alignment :
                alignments.stream().sorted(PairwiseAlignment.along(side)).toList()) {
            if (alignment.start(side) < reached) {
                ranges.add(alignment.start(side), Math.min(reached, alignment.end(side)));
            }
            reached = Math.max(reached, alignment.end(side));
        }
        return ranges;
    }

    public void add(long start, long end) {
        long from = start;
        long to = end;
        for (Map.Entry<Long, Range> met;
                (met = byStart.floorEntry(to)) != null && met.getValue().end() >= from; ) {
            from = Math.min(from, met.getValue().start());
            to = Math.max(to, met.getValue().end());
            byStart.remove(met.getKey());
        }
        byStart.put(from, new Range(from, to));
    }

    /** Adds the alignment's range on {@code side} if none of it is in the set yet. Returns whether it was added. */
    boolean addIfFree(Side side, PairwiseAlignment alignment) {
        boolean isFree = countMissing(alignment.start(side), alignment.end(side)) == alignment.length(side);
        if (isFree) {
            add(alignment.start(side), alignment.end(side));
        }
        return isFree;
    }

    /** Returns the ranges in ascending order. */
    public List<Range> list() {
        return List.copyOf(byStart.values());
    }

    /** Returns the total number of positions in the set. */
    public long size() {
        return byStart.values().stream().mapToLong(Range::length).sum();
    }

    /** Returns the parts of {@code [start, end)} that are not in the set, in ascending order. */
    public List<Range> missingFrom(long start, long end) {
        List<Range> missing = new ArrayList<>();
        long from = start;
        for (Range held : byStart.subMap(Objects.requireNonNullElse(byStart.floorKey(start), start), end)
                .values()) {
            if (held.start() > from) {
                missing.add(new Range(from, held.start()));
            }
            from = Math.max(from, held.end());
        }
        if (from < end) {
            missing.add(new Range(from, end));
        }
        return missing;
    }

    /**
     * Cuts away the parts of an alignment whose positions on {@code side} are in the set, and returns the remaining
     * pieces in order.
     */
    public List<PairwiseAlignment> piecesOutside(Side side, PairwiseAlignment alignment) {
        List<PairwiseAlignment> pieces = new ArrayList<>();
        for (Range free : missingFrom(alignment.start(side), alignment.end(side))) {
            PairwiseAlignment piece = alignment.slice(side, free.start(), free.end());
            if (piece != null) {
                pieces.add(piece);
            }
        }
        return pieces;
    }

    /** Counts the positions of {@code [start, end)} that are not in the set. */
    public long countMissing(long start, long end) {
        long count = 0;
        for (Range range : missingFrom(start, end)) {
            count += range.length();
        }
        return count;
    }
}
