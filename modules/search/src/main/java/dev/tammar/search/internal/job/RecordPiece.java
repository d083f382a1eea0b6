package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import java.util.Arrays;

/** The fields of a SAM record that describe a site, or its piece on one side of an origin. It is reused. */
final class RecordPiece {
    final ByteList cigar = new ByteList();
    final ByteList md = new ByteList();

    /** Its first position's offset in the contig. */
    long start;

    /** {@code NM}. */
    int edits;

    int pairedBases;
    private int matches;

    /**
     * Describes an alignment.
     *
     * @param covered the letters of the genome under it
     * @param first the index there of its first
     */
    void set(long offsetInContig, int[] elements, byte[] query, byte[] covered, int first) {
        start = offsetInContig;
        cigar.clear();
        md.clear();
        edits = pairedBases = matches = 0;
        int offset = 0;
        int at = first;
        for (int element : elements) {
            int operation = Cigar.operation(element);
            int length = Cigar.length(element);
            cigar.addDecimal(length);
            cigar.add(Cigar.letter(element));
            if (operation == Cigar.MATCH) {
                compare(query, offset, covered, at, length);
            } else if (operation == Cigar.DELETION) {
                endMatches();
                md.add('^');
                md.add(covered, at, at + length);
            }
            edits += operation == Cigar.INSERTION || operation == Cigar.DELETION ? length : 0;
            offset += operation == Cigar.DELETION ? 0 : length;
            at += operation == Cigar.MATCH || operation == Cigar.DELETION ? length : 0;
        }
        endMatches();
    }

    /** Describes the pairs of an alignment with the covered letters from one index to another, and clips the rest. */
    void setPart(long offsetInContig, int[] elements, byte[] query, byte[] covered, int from, int to) {
        int[] kept = new int[elements.length + 2];
        int count = 0;
        int paired = 0;
        int first = from;
        int resumed = 0;
        for (int i = 0, offset = 0, at = 0; i < elements.length; i++) {
            int operation = Cigar.operation(elements[i]);
            int length = Cigar.length(elements[i]);
            int skipped = Math.max(0, from - at);
            int pairs = Math.min(length, to - at) - skipped;
            if (operation == Cigar.MATCH && pairs > 0) {
                if (count == 0) {
                    kept[count++] = Cigar.element(Cigar.SOFT_CLIP, offset + skipped);
                    first = at + skipped;
                }
                kept[count++] = Cigar.element(Cigar.MATCH, pairs);
                paired = count;
                resumed = offset + skipped + pairs;
            } else if (operation != Cigar.MATCH && count > 0) {
                kept[count++] = elements[i];
            }
            offset += operation == Cigar.DELETION ? 0 : length;
            at += operation == Cigar.INSERTION ? 0 : length;
        }
        kept[paired] = Cigar.element(Cigar.SOFT_CLIP, query.length - resumed);
        int[] part = Arrays.stream(kept, 0, paired + 1)
                .filter(element -> Cigar.length(element) > 0)
                .toArray();
        set(offsetInContig + first - from, part, query, covered, first);
    }

    private void compare(byte[] query, int offset, byte[] covered, int at, int length) {
        pairedBases += length;
        for (int i = 0; i < length; i++) {
            if (query[offset + i] == covered[at + i] && Bases.code(covered[at + i]) != Bases.OTHER) {
                matches++;
            } else {
                endMatches();
                md.add(covered[at + i]);
                edits++;
            }
        }
    }

    private void endMatches() {
        md.addDecimal(matches);
        matches = 0;
    }
}
