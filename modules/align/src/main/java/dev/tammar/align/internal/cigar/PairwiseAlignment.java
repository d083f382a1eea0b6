package dev.tammar.align.internal.cigar;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.comparison.AlignedBlock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the reference, aligned base by base with a stretch of one strand of a query. It never changes.
 *
 * <p>Its edits run along the reference's forward strand, and begin and end with a match. Positions are 0-based and
 * half-open, and those of the query count along its forward strand, whichever is aligned.
 */
public final class PairwiseAlignment {
    /** By falling weight. No tie is left to the order of the input. */
    public static final Comparator<PairwiseAlignment> BEST_FIRST = (first, second) -> first.weight != second.weight
            ? Long.compare(second.weight, first.weight)
            : compare(Side.QUERY, first, second);

    private final long referenceStart;
    private final long queryStart;
    private final boolean reverse;
    private final int[] edits;
    private final Scoring scores;
    private final long score;
    private final long weight;
    private final long gaps;
    private final long matches;
    private final long mismatches;
    private final long inserted;
    private final long deleted;

    /** Takes over the array of {@link Cigar}. */
    public PairwiseAlignment(long referenceStart, long queryStart, boolean reverse, int[] edits, Scoring scores) {
        this.referenceStart = referenceStart;
        this.queryStart = queryStart;
        this.reverse = reverse;
        this.edits = edits;
        this.scores = scores;
        long total = 0;
        long forgiven = 0;
        long gapCount = 0;
        long[] bases = new long[Cigar.DIFFERENT + 1];
        for (int element : edits) {
            bases[Cigar.operation(element)] += Cigar.length(element);
            gapCount += Cigar.isGap(element) ? 1 : 0;
            total += scores.of(element);
            if (Cigar.length(element) > Scoring.TWO_PIECES) {
                forgiven += scores.weightOf(element) - scores.of(element);
            }
        }
        score = total;
        weight = total + forgiven;
        gaps = gapCount;
        matches = bases[Cigar.EQUAL];
        mismatches = bases[Cigar.DIFFERENT];
        inserted = bases[Cigar.INSERTION];
        deleted = bases[Cigar.DELETION];
    }

    private PairwiseAlignment(PairwiseAlignment other, long referenceStart, long queryStart, boolean reverse) {
        this.referenceStart = referenceStart;
        this.queryStart = queryStart;
        this.reverse = reverse;
        edits = other.edits;
        scores = other.scores;
        score = other.score;
        weight = other.weight;
        gaps = other.gaps;
        matches = other.matches;
        mismatches = other.mismatches;
        inserted = other.inserted;
        deleted = other.deleted;
    }

    /** By their starts on one side, and then on the other. */
    public static Comparator<PairwiseAlignment> along(Side side) {
        return (first, second) -> compare(side, first, second);
    }

    private static int compare(Side side, PairwiseAlignment first, PairwiseAlignment second) {
        Side other = side == Side.QUERY ? Side.REFERENCE : Side.QUERY;
        int order = Long.compare(first.start(side), second.start(side));
        order = order != 0 ? order : Long.compare(first.start(other), second.start(other));
        return order != 0 ? order : Boolean.compare(first.reverse, second.reverse);
    }

    public long start(Side side) {
        return side == Side.REFERENCE ? referenceStart : queryStart;
    }

    public long end(Side side) {
        return start(side) + length(side);
    }

    public long length(Side side) {
        return matches + mismatches + (side == Side.REFERENCE ? deleted : inserted);
    }

    /** How many positions of a side lie in both alignments. If none do, this is minus the distance between them. */
    public long overlap(Side side, PairwiseAlignment other) {
        return Math.min(end(side), other.end(side)) - Math.max(start(side), other.start(side));
    }

    /** Whether it is the query's reverse complement that is aligned. */
    public boolean isReverse() {
        return reverse;
    }

    public long score() {
        return score;
    }

    /** The evidence for its place: the score, but with a long gap {@linkplain Scoring#gapWeight as one event}. */
    public long weight() {
        return weight;
    }

    public Scoring scoring() {
        return scores;
    }

    /** The mismatches and the gaps, each gap counting once. */
    public long events() {
        return mismatches + gaps;
    }

    public long matches() {
        return matches;
    }

    /** The mismatches and the bases in gaps: SAM's {@code NM}. */
    public long differences() {
        return mismatches + inserted + deleted;
    }

    public long gapBases() {
        return inserted + deleted;
    }

    public long columns() {
        return matches + differences();
    }

    /** The share of its columns that match. */
    public double identity() {
        return (double) matches / columns();
    }

    public AlignedBlock block() {
        return new AlignedBlock(referenceStart, end(Side.REFERENCE), queryStart, end(Side.QUERY), reverse, identity());
    }

    public int editCount() {
        return edits.length;
    }

    public EditCursor cursor() {
        return new EditCursor(edits, reverse, referenceStart, reverse ? -end(Side.QUERY) : queryStart);
    }

    /** A copy of its edits, or of those from last to first. */
    public CigarList edits(boolean backward) {
        CigarList list = new CigarList();
        list.reserve(edits.length);
        for (int i = 0; i < edits.length; i++) {
            list.add(edits[backward ? edits.length - 1 - i : i]);
        }
        return list;
    }

    /** The same edits at another place. */
    public PairwiseAlignment at(long newReferenceStart, long newQueryStart, boolean isReverse) {
        return new PairwiseAlignment(this, newReferenceStart, newQueryStart, isReverse);
    }

    /** The stretches between the places where gaps take more than so many bases of either side, in the reference's order. */
    public List<PairwiseAlignment> cutAtGapsOver(long longest) {
        List<PairwiseAlignment> pieces = new ArrayList<>();
        CigarList piece = new CigarList();
        int throughLastMatch = 0;
        long start = referenceStart;
        long lowestQuery = 0;
        long gapDeleted = 0;
        long gapInserted = 0;
        for (EditCursor at = cursor(); at.next(); ) {
            boolean isGap = Cigar.isGap(at.element());
            gapDeleted = isGap ? gapDeleted + Cigar.referenceBases(at.element()) : 0;
            gapInserted = isGap ? gapInserted + Cigar.queryBases(at.element()) : 0;
            if (at.operation() == Cigar.EQUAL) {
                start = piece.size() == 0 ? at.start(Side.REFERENCE) : start;
                lowestQuery = piece.size() == 0 || reverse ? at.start(Side.QUERY) : lowestQuery;
                piece.add(at.element());
                throughLastMatch = piece.size();
            } else if (piece.size() > 0 && Math.max(gapDeleted, gapInserted) > longest) {
                pieces.add(new PairwiseAlignment(start, lowestQuery, reverse, piece.copy(0, throughLastMatch), scores));
                piece.clear();
            } else if (piece.size() > 0) {
                piece.add(at.element());
            }
        }
        if (pieces.isEmpty()) {
            return List.of(this);
        }
        pieces.add(new PairwiseAlignment(start, lowestQuery, reverse, piece.copy(0, throughLastMatch), scores));
        return pieces;
    }

    /** Where a forward alignment has a position of the query, or would if it went on straight. */
    public long positionNear(long query) {
        long diagonal = referenceStart - queryStart;
        for (EditCursor at = cursor(); at.next() && at.start(Side.QUERY) <= query; ) {
            diagonal = at.diagonal();
        }
        return diagonal + query;
    }

    /** Whether it sets these two positions in one column. */
    public boolean pairs(long reference, long query) {
        if (reference < referenceStart || reference >= end(Side.REFERENCE) || query < queryStart) {
            return false;
        }
        for (EditCursor at = cursor(); query < end(Side.QUERY) && at.next(); ) {
            if (at.end(Side.REFERENCE) > reference) {
                return !Cigar.isGap(at.element()) && at.queryAt(reference) == query;
            }
        }
        return false;
    }

    /** The part within a range of one side, from its first match there to its last. Without any it is null. */
    public @Nullable PairwiseAlignment slice(Side side, long from, long to) {
        if (from <= start(side) && end(side) <= to) {
            return this;
        }
        CigarList kept = new CigarList();
        int throughLastMatch = 0;
        long firstReference = 0;
        long lowestQuery = 0;
        for (EditCursor at = cursor(); at.next(); ) {
            long low = Math.max(from, at.start(side));
            long high = Math.min(to, at.end(side));
            if (at.operation() == Cigar.EQUAL && low < high) {
                long skipped = reverse && side == Side.QUERY ? at.end(side) - high : low - at.start(side);
                long reference = at.start(Side.REFERENCE) + skipped;
                if (kept.size() == 0) {
                    firstReference = reference;
                    lowestQuery = at.queryAt(reference);
                }
                lowestQuery = Math.min(lowestQuery, at.queryAt(reference + high - low - 1));
                kept.add(Cigar.EQUAL, (int) (high - low));
                throughLastMatch = kept.size();
            } else if (kept.size() > 0 && low > high) {
                break;
            } else if (kept.size() > 0 && at.operation() != Cigar.EQUAL) {
                kept.add(at.element());
            }
        }
        return throughLastMatch == 0
                ? null
                : new PairwiseAlignment(firstReference, lowestQuery, reverse, kept.copy(0, throughLastMatch), scores);
    }

    /** Joins alignments on one strand, each of which starts in the reference and the query where the last one ended. */
    public static PairwiseAlignment join(List<PairwiseAlignment> parts) {
        PairwiseAlignment first = parts.getFirst();
        if (parts.size() == 1) {
            return first;
        }
        CigarList all = new CigarList();
        for (PairwiseAlignment part : parts) {
            for (int element : part.edits) {
                all.add(element);
            }
        }
        long queryStart = Math.min(first.queryStart, parts.getLast().queryStart);
        return new PairwiseAlignment(
                first.referenceStart, queryStart, first.reverse, all.copy(0, all.size()), first.scores);
    }

    /**
     * A position of the query at which one may pass from this alignment to another, as both match the bases on either
     * side of it to the same place. It is the middle of the longest such match.
     */
    public OptionalLong meetingWith(PairwiseAlignment other) {
        if (reverse != other.reverse || overlap(Side.REFERENCE, other) <= 0 || overlap(Side.QUERY, other) <= 0) {
            return OptionalLong.empty();
        }
        EditCursor here = cursor();
        EditCursor there = other.cursor();
        long longest = 1;
        long meeting = -1;
        for (boolean more = here.next() && there.next(); more; ) {
            long shared = Math.min(here.end(Side.QUERY), there.end(Side.QUERY))
                    - Math.max(here.start(Side.QUERY), there.start(Side.QUERY));
            if (shared > longest
                    && here.operation() == Cigar.EQUAL
                    && there.operation() == Cigar.EQUAL
                    && here.diagonal() == there.diagonal()) {
                longest = shared;
                meeting = Math.max(here.start(Side.QUERY), there.start(Side.QUERY)) + shared / 2;
            }
            more = here.end(Side.REFERENCE) <= there.end(Side.REFERENCE) ? here.next() : there.next();
        }
        return meeting < 0 ? OptionalLong.empty() : OptionalLong.of(meeting);
    }

    /** The sum of {@link #scoreProfile} over a range of any size. */
    public long scoreWithin(Side side, long from, long to) {
        long sum = 0;
        for (EditCursor at = cursor(); at.next(); ) {
            if (Cigar.isGap(at.element())) {
                sum += at.start(side) >= from && at.start(side) < to ? scores.of(at.element()) : 0;
            } else if (at.start(side) < to && at.end(side) > from) {
                sum += scores.of(Cigar.element(
                        at.operation(), (int) (Math.min(to, at.end(side)) - Math.max(from, at.start(side)))));
            }
        }
        return sum;
    }

    /** What each position in a range of one side adds to the score. A gap in that side counts for the next position. */
    public int[] scoreProfile(Side side, long from, long to) {
        int[] profile = new int[Math.toIntExact(to - from)];
        for (EditCursor at = cursor(); at.next(); ) {
            long start = at.start(side);
            if (Cigar.isGap(at.element()) && start >= from && start < to) {
                profile[(int) (start - from)] += scores.of(at.element());
            } else if (!Cigar.isGap(at.element())) {
                int each = scores.of(Cigar.element(at.operation(), 1));
                for (long position = Math.max(start, from); position < Math.min(at.end(side), to); position++) {
                    profile[(int) (position - from)] += each;
                }
            }
        }
        return profile;
    }
}
