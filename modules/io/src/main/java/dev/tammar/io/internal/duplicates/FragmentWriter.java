package dev.tammar.io.internal.duplicates;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.io.internal.sam.ReadBytes;
import dev.tammar.io.internal.sam.SamOptions;

/**
 * Describes each mapped primary record as a {@link Fragment}. Each worker has its own. Positions count clipped bases, as
 * copies of a molecule may be clipped differently.
 *
 * <p>Source: the keys are those of {@code samtools markdup} in its default mode, "template".
 */
public final class FragmentWriter {
    /** What BAM stores for a missing quality, and so what samtools adds up. */
    private static final int NO_QUALITY = 0xFF;

    private final Libraries libraries;

    public FragmentWriter(SamOptions options) {
        libraries = new Libraries(options);
    }

    /** Replaces the target's rows. */
    public void write(ReadBatch reads, AlignmentBatch alignments, ByteColumn target) {
        target.clear();
        for (int row = 0; row < alignments.size(); row++) {
            Alignment record = alignments.get(row);
            if (record.has(SamFlags.UNMAPPED | SamFlags.SECONDARY | SamFlags.SUPPLEMENTARY)) {
                continue;
            }
            int library = libraries.of(reads.comments(), record.read) << 1;
            if (record.mate == Alignment.NONE || record.has(SamFlags.MATE_UNMAPPED)) {
                Fragment.write(
                        library | strand(record),
                        fivePrime(record),
                        Fragment.SINGLE,
                        0,
                        score(reads, record),
                        row,
                        target.bytes());
            } else {
                writePaired(
                        library,
                        record,
                        alignments.get(record.mate),
                        score(reads, record) + score(reads, alignments.get(record.mate)),
                        row,
                        target);
                ByteColumn names = reads.names();
                target.bytes().add(names.array(), names.start(record.read), names.end(record.read));
            }
            target.endRow();
        }
    }

    private static void writePaired(
            int library, Alignment record, Alignment mate, int score, int row, ByteColumn target) {
        int left = fivePrime(record) <= fivePrime(mate) ? 1 : 0;
        if (strand(record) != strand(mate)) {
            Fragment.write(
                    library | strand(record),
                    fivePrime(record),
                    Fragment.OPPOSITE_STRANDS + left,
                    fivePrime(mate),
                    score,
                    row,
                    target.bytes());
            return;
        }
        Fragment.write(library | strand(record), fivePrime(record), Fragment.PAIRED_END, 0, 0, row, target.bytes());
        target.endRow();
        // Such a pair is known by its outermost bases, from whichever strand it was read.
        int order = strand(record) ^ (record.has(SamFlags.FIRST_MATE) ? 1 : 0);
        Fragment.write(
                library,
                left == 1 ? first(record) : last(record),
                Fragment.SAME_STRAND + left + 2 * order,
                left == 1 ? last(mate) : first(mate),
                score,
                row,
                target.bytes());
    }

    private static int strand(Alignment record) {
        return record.has(SamFlags.REVERSE) ? 1 : 0;
    }

    private static long fivePrime(Alignment record) {
        return record.has(SamFlags.REVERSE) ? last(record) : first(record);
    }

    /** The contig above the position, which a clip may take a little beyond either end. */
    private static long first(Alignment record) {
        int clipped = record.has(SamFlags.REVERSE) ? record.clippedAfter() : record.clippedBefore();
        return ((long) record.contig << Integer.SIZE) + record.start - clipped;
    }

    private static long last(Alignment record) {
        return first(record) + record.clippedBefore() + record.span + record.clippedAfter() - 1;
    }

    private static int score(ReadBatch reads, Alignment record) {
        ByteColumn qualities = reads.qualities();
        return qualities.length(record.read) == 0
                ? NO_QUALITY * reads.bases().length(record.read)
                : ReadBytes.score(qualities.array(), qualities.start(record.read), qualities.end(record.read));
    }
}
