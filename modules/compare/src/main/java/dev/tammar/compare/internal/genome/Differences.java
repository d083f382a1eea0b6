package dev.tammar.compare.internal.genome;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/** Lists how the query differs from the reference in an alignment, in the reference's order and on its strand. */
public final class Differences {
    /** Takes the differences. Letters are upper-case, and may be others than A, C, G and T. */
    public interface Sink {
        /** The query has another letter at a position of the reference, or one of the two is no base. */
        void substitution(long position, byte letter);

        /** The query has more letters before a position of the reference. */
        default void insertion(long position, byte[] letters) {}

        /** The query lacks so many letters from a position of the reference on. */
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

    /** A substitution is one only if both of its letters are bases. */
    public static boolean isSnp(byte first, byte second) {
        return Bases.code(first) != Bases.OTHER && Bases.code(second) != Bases.OTHER;
    }

    /** So many letters of a text, or their reverse complement. */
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
