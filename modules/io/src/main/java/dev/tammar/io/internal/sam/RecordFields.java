package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import org.jspecify.annotations.Nullable;

/**
 * The mandatory SAM fields of the record being written: its {@link Alignment}, and the values that depend on its mate
 * and on the clipping options.
 */
final class RecordFields {
    ReadBatch reads = new ReadBatch();
    Alignment alignment = new Alignment();
    int flags;
    int mateContig;
    int mateStart;
    boolean hardClipped;

    /**
     * The number of bases that are hard-clipped from the start of the read, in the orientation in which it was
     * sequenced.
     */
    int skipped;

    /** The length of the record's SEQ field. As in bwa, it is 0 for a secondary record. */
    int length;

    /** Sets the fields for a record that holds the whole read, even if it is secondary or supplementary. */
    void setWhole(Alignment newAlignment, @Nullable Alignment mate) {
        alignment = newAlignment;
        flags = alignment.flags | qcFlag(alignment.read);
        mateContig = mate == null ? Alignment.NONE : mate.contig;
        mateStart = mate == null ? Alignment.NONE : mate.start;
        hardClipped = false;
        skipped = 0;
        length = reads.bases().length(alignment.read);
    }

    /**
     * Sets the fields by bwa's rules: by default a supplementary record is hard-clipped, and a secondary record has no
     * SEQ. A record of RNA always has the whole read, as with STAR.
     */
    void set(Alignment newAlignment, @Nullable Alignment mate, SamOptions options) {
        setWhole(newAlignment, mate);
        if (alignment.hits != Alignment.NONE) {
            return;
        }
        hardClipped = alignment.has(SamFlags.SUPPLEMENTARY | SamFlags.SECONDARY)
                && !options.softClipSplits()
                && !alignment.isOnAlt
                && (alignment.has(SamFlags.SECONDARY)
                        || !CommentTags.hasModifications(reads.comments(), alignment.read));
        if (alignment.has(SamFlags.SECONDARY)) {
            length = 0;
        } else if (hardClipped) {
            skipped = alignment.clippedBefore();
            length -= skipped + alignment.clippedAfter();
        }
        if (alignment.has(SamFlags.SUPPLEMENTARY) && options.splitsAreSecondary()) {
            flags ^= SamFlags.SUPPLEMENTARY | SamFlags.SECONDARY;
        }
    }

    int qcFlag(int read) {
        return reads.qcFailures().get(read) ? SamFlags.QC_FAIL : 0;
    }

    int cigar(int index) {
        int element = alignment.cigar(index);
        return hardClipped && Cigar.operation(element) == Cigar.SOFT_CLIP
                ? Cigar.element(Cigar.HARD_CLIP, Cigar.length(element))
                : element;
    }
}
