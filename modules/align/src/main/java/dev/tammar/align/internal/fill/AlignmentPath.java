package dev.tammar.align.internal.fill;

import dev.tammar.align.internal.chain.LongQuery;
import dev.tammar.align.internal.cigar.CigarList;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;
import java.util.List;

/**
 * An alignment while it is being made, from left to right. At its end it is cut into the parts that score well.
 */
final class AlignmentPath {
    /** Those who add to this say how far it has come with {@link #advance}. */
    final CigarList edits = new CigarList();

    private final CigarList shifted = new CigarList();
    private final CigarList passed = new CigarList();
    private final PackedText reference;
    private final LongQuery query;
    private final ChainingParameters parameters;
    private boolean reverse;
    private int startOffset;
    private long startPosition;
    private int offset;
    private long position;

    AlignmentPath(PackedText reference, LongQuery query, ChainingParameters parameters) {
        this.reference = reference;
        this.query = query;
        this.parameters = parameters;
    }

    void begin(boolean onReverse, int firstOffset, long firstPosition) {
        edits.clear();
        reverse = onReverse;
        startOffset = offset = firstOffset;
        startPosition = position = firstPosition;
    }

    boolean isReverse() {
        return reverse;
    }

    private byte[] letters() {
        return query.letters(reverse);
    }

    /** Where it ends so far, along its strand of the query. */
    int offset() {
        return offset;
    }

    /** Where it ends so far in the reference. */
    long position() {
        return position;
    }

    void advance(int queryBases, int referenceBases) {
        offset += queryBases;
        position += referenceBases;
    }

    void add(int operation, int length) {
        edits.add(operation, length);
        advance(operation == Cigar.DELETION ? 0 : length, operation == Cigar.INSERTION ? 0 : length);
    }

    /** Adds so many columns without a gap. */
    void addGapless(int length) {
        for (int i = 0; i < length; i++) {
            add(letters()[offset] == reference.letter(position) ? Cigar.EQUAL : Cigar.DIFFERENT, 1);
        }
    }

    /** Adds each part that has no drop-off inside and nothing to gain from losing an end. */
    void finish(List<PairwiseAlignment> alignments) {
        shiftGapsLeft();
        offset = startOffset;
        position = startPosition;
        for (int first = 0; first < shifted.size(); ) {
            int end = first + 1;
            long score = 0;
            long best = 0;
            for (int i = first; i < shifted.size() && score >= Math.max(0, best - parameters.dropOff()); i++) {
                score += parameters.scores().of(shifted.get(i));
                if (score > best) {
                    best = score;
                    end = i + 1;
                }
            }
            pass(first, end, best >= parameters.minScore(), alignments);
            first = end;
        }
    }

    private void pass(int first, int end, boolean keep, List<PairwiseAlignment> alignments) {
        int firstOffset = offset;
        long firstPosition = position;
        for (int i = first; i < end; i++) {
            advance(Cigar.queryBases(shifted.get(i)), Cigar.referenceBases(shifted.get(i)));
        }
        if (keep) {
            long start = query.origin() + query.forwardOffset(reverse, firstOffset, offset - firstOffset);
            alignments.add(new PairwiseAlignment(
                    firstPosition, start, reverse, shifted.copy(first, end), parameters.scores()));
        }
    }

    private void shiftGapsLeft() {
        shifted.clear();
        offset = startOffset;
        position = startPosition;
        for (int i = 0; i < edits.size(); i++) {
            int element = edits.get(i);
            passed.clear();
            for (int shift = 0; Cigar.isGap(element) && mayPass(element, shift); shift++) {
                passed.add(shifted.endsWith(Cigar.EQUAL) ? Cigar.EQUAL : Cigar.DIFFERENT, 1);
                shifted.shortenLast(1);
            }
            shifted.add(element);
            shifted.addReversed(passed);
            advance(Cigar.queryBases(element), Cigar.referenceBases(element));
        }
    }

    /** A gap may trade places with the column before it, if its own sequence has the gap's last letter there. */
    private boolean mayPass(int gap, int shift) {
        int last = Cigar.length(gap) - shift - 1;
        if (Cigar.operation(gap) == Cigar.INSERTION) {
            return shifted.endsWith(Cigar.EQUAL) && letters()[offset + last] == letters()[offset - shift - 1];
        }
        return (shifted.endsWith(Cigar.EQUAL) || shifted.endsWith(Cigar.DIFFERENT))
                && reference.letter(position + last) == reference.letter(position - shift - 1);
    }
}
