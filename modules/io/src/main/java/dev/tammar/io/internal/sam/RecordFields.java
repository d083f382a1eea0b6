package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import org.jspecify.annotations.Nullable;

/** The mandatory fields of the record being written: an {@link Alignment}, and what follows from its mate and the options. */
final class RecordFields {
    ReadBatch reads = new ReadBatch();
    Alignment alignment = new Alignment();
    int flags;
    int mateContig;
    int mateStart;
    boolean hardClipped;

    /** The bases that the record leaves out at the start of the read as it was sequenced. */
    int skipped;

    /** The number of bases that the record holds: as in bwa, none if it is secondary. */
    int length;

    /** A record with the whole read, whatever its flags. */
    void setWhole(Alignment newAlignment, @Nullable Alignment mate) {
        alignment = newAlignment;
        flags = alignment.flags | qcFlag(alignment.read);
        mateContig = mate == null ? Alignment.NONE : mate.contig;
        mateStart = mate == null ? Alignment.NONE : mate.start;
        hardClipped = false;
        skipped = 0;
        length = reads.bases().length(alignment.read);
    }

    /** A record with as much of the read as bwa gives it. */
    void set(Alignment newAlignment, @Nullable Alignment mate, SamOptions options) {
        setWhole(newAlignment, mate);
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
