package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;

/** Reads contigs as circles. */
public final class Circles {
    private Circles() {}

    /** Writes so many letters of a contig from an offset on, which may be negative, going round as often as it takes. */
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
