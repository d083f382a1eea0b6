package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;

/** Reads the sequence of a circular contig across its origin. */
public final class Circles {
    private Circles() {}

    /**
     * Copies {@code count} letters of a contig to {@code target}, starting at {@code offset} and wrapping around the
     * origin as often as needed. The offset may be negative.
     */
    public static void copyLetters(PackedText text, int contig, long offset, int count, byte[] target) {
        Contigs contigs = text.contigs();
        long length = contigs.length(contig);
        for (int done = 0; done < count; ) {
            long at = Math.floorMod(offset + done, length);
            int piece = (int) Math.min(count - done, length - at);
            text.copyLetters(contigs.start(contig) + at, piece, target, done);
            done += piece;
        }
    }
}
