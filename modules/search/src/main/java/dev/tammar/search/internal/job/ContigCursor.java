package dev.tammar.search.internal.job;

import dev.tammar.core.internal.text.Contigs;
import java.nio.charset.StandardCharsets;

/**
 * Converts index positions to contig offsets, and caches the current contig's names. Rows sorted by position mostly
 * share a contig, so they seldom need a lookup.
 */
final class ContigCursor {
    byte[] genome = new byte[0];
    byte[] name = genome;

    /** The contig's name, prefixed with its genome's if names clash. It is for output formats with no genome column. */
    byte[] uniqueName = genome;

    private final Contigs contigs;
    private final boolean byContig;
    private long start;
    private long end;

    ContigCursor(Contigs contigs) {
        this(contigs, false);
    }

    /** Creates a cursor. If {@code byContig} is set, each contig counts as a genome with the contig's name. */
    ContigCursor(Contigs contigs, boolean byContig) {
        this.contigs = contigs;
        this.byContig = byContig;
    }

    long length() {
        return end - start;
    }

    /**
     * Returns the 1-based end of a feature of {@code length} bases at the 0-based {@code offset}. If it spans a
     * circular contig's origin, the end wraps around and is less than the start.
     */
    long lastPosition(long offset, long length) {
        return offset + length > length() ? offset + length - length() : offset + length;
    }

    /**
     * Moves to the contig that contains an index position, and returns the position's 0-based offset in that contig.
     */
    long moveTo(long position) {
        if (position < start || position >= end) {
            int contig = contigs.contigAt(position);
            start = contigs.start(contig);
            end = contigs.end(contig);
            name = contigs.names().utf8(contig);
            uniqueName = contigs.namesClash() ? contigs.uniqueName(contig).getBytes(StandardCharsets.UTF_8) : name;
            genome = byContig ? uniqueName : contigs.genomeNames().utf8(contigs.genomeOf(contig));
        }
        return position - start;
    }
}
