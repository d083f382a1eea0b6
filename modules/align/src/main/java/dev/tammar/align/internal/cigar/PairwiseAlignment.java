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
 * An immutable base-level alignment of a range of the reference with a range of one strand of a long query.
 *
 * <p>Its edits (CIGAR elements {@code =}, {@code X}, {@code I} and {@code D}) run along the reference's forward strand,
 * and begin and end with a match. Positions are 0-based and half-open, and those of the query count along its forward
 * strand, whichever strand is aligned.
 */
public final class PairwiseAlignment {
    /**
     * Orders alignments by descending {@link #weight} (the score, with long gaps discounted). Ties are broken by
     * position, never by input order.
     */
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

    /** Creates an alignment from {@link Cigar} elements. The array is not copied, and must not be changed later. */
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

    /** Returns an order by start on {@code side}, and then by start in the other sequence. */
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

    /**
     * Returns the number of positions on {@code side} that both alignments cover. If there are none, it is minus the
     * distance between them.
     */
    public long overlap(Side side, PairwiseAlignment other) {
        return Math.min(end(side), other.end(side)) - Math.max(start(side), other.start(side));
    }

    /** Returns whether the query's reverse complement is aligned. */
    public boolean isReverse() {
        return reverse;
    }

    public long score() {
        return score;
    }

    /**
     * Returns the score by which placements are compared. It equals {@link #score}, except that a long gap costs
     * {@linkplain Scoring#gapWeight little more than a short one}.
     */
    public long weight() {
        return weight;
    }

    public Scoring scoring() {
        return scores;
    }

    /** Returns the number of mismatches plus the number of gaps, counting a gap of any length as one. */
    public long events() {
        return mismatches + gaps;
    }

    public long matches() {
        return matches;
    }

    /** Returns the edit distance: mismatches plus inserted and deleted bases, as in SAM's {@code NM}. */
    public long differences() {
        return mismatches + inserted + deleted;
    }

    public long gapBases() {
        return inserted + deleted;
    }

    public long columns() {
        return matches + differences();
    }

    /** Returns the fraction of alignment columns that match. */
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

    /** Returns a copy of the CIGAR elements, in reverse order if {@code backward} is set. */
    public CigarList edits(boolean backward) {
        CigarList list = new CigarList();
        list.reserve(edits.length);
        for (int i = 0; i < edits.length; i++) {
            list.add(edits[backward ? edits.length - 1 - i : i]);
        }
        return list;
    }

    /** Returns an alignment with the same CIGAR at other coordinates. */
    public PairwiseAlignment at(long newReferenceStart, long newQueryStart, boolean isReverse) {
        return new PairwiseAlignment(this, newReferenceStart, newQueryStart, isReverse);
    }

    /**
     * Splits the alignment at every gap of more than {@code longest} bases, and returns the pieces in reference order.
     */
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

    /**
     * Returns the reference position aligned to a query position, extrapolating past the ends. The alignment must be on
     * the forward strand.
     */
    public long positionNear(long query) {
        long diagonal = referenceStart - queryStart;
        for (EditCursor at = cursor(); at.next() && at.start(Side.QUERY) <= query; ) {
            diagonal = at.diagonal();
        }
        return diagonal + query;
    }

    /** Returns whether these reference and query positions are aligned to each other. */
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

    /**
     * Returns the part within {@code [from, to)} of {@code side}, trimmed to start and end with a match. Returns null
     * if it has no match there.
     */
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

    /** Concatenates alignments on one strand. Each must start, in both sequences, where the previous one ended. */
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
     * Returns a query position at which one can switch from this alignment to {@code other}: the middle of the longest
     * exact match that both contain. It is empty if they share no match.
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

    /**
     * Returns the score of the part of the alignment in {@code [from, to)} of {@code side}. It is the sum of
     * {@link #scoreProfile}, without the array.
     */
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

    /**
     * Returns the score at each position in {@code [from, to)} of {@code side}. A gap's whole cost is charged to the
     * position at which it starts.
     */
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
