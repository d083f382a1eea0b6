package dev.tammar.search.internal.job;

import dev.tammar.core.internal.text.Contigs;
import java.nio.charset.StandardCharsets;

/** The contig of the last position asked for, with its names, which rows in order of position mostly share. */
final class ContigCursor {
    byte[] genome = new byte[0];
    byte[] name = genome;

    /** For outputs with no genome column. */
    byte[] uniqueName = genome;

    private final Contigs contigs;
    private final boolean byContig;
    private long start;
    private long end;

    ContigCursor(Contigs contigs) {
        this(contigs, false);
    }

    /** @param byContig whether each contig is a genome, named after it */
    ContigCursor(Contigs contigs, boolean byContig) {
        this.contigs = contigs;
        this.byContig = byContig;
    }

    long length() {
        return end - start;
    }

    /** The last position, from 1, of a stretch from an offset on. Past a circle's origin it is below the first. */
    long lastPosition(long offset, long length) {
        return offset + length > length() ? offset + length - length() : offset + length;
    }

    /** Moves to a text position, and returns its offset in its contig. */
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
