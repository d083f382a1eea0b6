package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * Lists the substitutions, insertions and deletions of an alignment, in reference order and on the reference's strand.
 */
public final class Differences {
    /** Receives the differences. Letters are upper-case, and may be ambiguity codes. */
    public interface Sink {
        /**
         * Reports that the query has {@code letter} at a reference position: a mismatch, or an ambiguity code in either
         * sequence.
         */
        void substitution(long position, byte letter);

        /** Reports that the query inserts {@code letters} before a reference position. */
        default void insertion(long position, byte[] letters) {}

        /** Reports that the query lacks the {@code length} reference letters that start at {@code position}. */
        default void deletion(long position, int length) {}
    }

    private Differences() {}

    public static void list(PairwiseAlignment alignment, PackedText query, Sink sink) {
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            long position = at.start(Side.REFERENCE);
            switch (at.operation()) {
                case Cigar.DIFFERENT -> {
                    for (long next = position; next < at.end(Side.REFERENCE); next++) {
                        byte letter = query.letter(at.queryAt(next));
                        sink.substitution(next, alignment.isReverse() ? Bases.complement(letter) : letter);
                    }
                }
                case Cigar.INSERTION ->
                    sink.insertion(position, letters(query, at.start(Side.QUERY), at.length(), alignment.isReverse()));
                case Cigar.DELETION -> sink.deletion(position, at.length());
                default -> {}
            }
        }
    }

    /** Returns whether a substitution is a SNP, which requires both letters to be A, C, G or T. */
    public static boolean isSnp(byte first, byte second) {
        return Bases.code(first) != Bases.OTHER && Bases.code(second) != Bases.OTHER;
    }

    /**
     * Returns the {@code count} letters of {@code text} at {@code start}, reverse-complemented if {@code reverse} is
     * set.
     */
    public static byte[] letters(PackedText text, long start, int count, boolean reverse) {
        byte[] letters = new byte[count];
        text.copyLetters(start, count, letters, 0);
        for (int left = 0, right = count - 1; reverse && left <= right; left++, right--) {
            byte first = letters[left];
            letters[left] = Bases.complement(letters[right]);
            letters[right] = Bases.complement(first);
        }
        return letters;
    }
}
