package dev.tammar.io.internal.duplicates;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.sam.ReadBytes;
import dev.tammar.io.internal.sam.SamOptions;
import java.util.BitSet;

/**
 * Writes a {@link Fragment} for each mapped primary record, for duplicate marking. Positions are unclipped, as copies
 * of one molecule may be clipped differently. Each worker thread has its own writer.
 *
 * <p>Source: the keys are those of {@code samtools markdup} in its default mode, "template".
 */
public final class FragmentWriter {
    /**
     * The quality counted for each base of a read without qualities. BAM stores 0xFF there, and samtools sums it like
     * any other.
     */
    private static final int NO_QUALITY = 0xFF;

    private final Libraries libraries;
    private final Contigs contigs;
    private final BitSet circular;

    public FragmentWriter(SamOptions options, Contigs contigs) {
        this.contigs = contigs;
        circular = options.contigNotes().circular();
        libraries = new Libraries(options);
    }

    /**
     * Replaces the contents of {@code target} with one {@link Fragment} per row, which describe the batch's reads for
     * duplicate marking.
     */
    public void write(ReadBatch reads, AlignmentBatch alignments, ByteColumn target) {
        target.clear();
        for (int row = 0; row < alignments.size(); row++) {
            Alignment record = alignments.get(row);
            if (record.has(SamFlags.UNMAPPED | SamFlags.SECONDARY | SamFlags.SUPPLEMENTARY)
                    || reads.qcFailures().get(record.read)) {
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
                addUmi(reads, record, target);
            } else {
                writePaired(
                        reads,
                        library,
                        record,
                        alignments.get(record.mate),
                        score(reads, record) + score(reads, alignments.get(record.mate)),
                        row,
                        target);
                addUmi(reads, record, target);
                ByteColumn names = reads.names();
                target.bytes().add(names.array(), names.start(record.read), names.end(record.read));
            }
            target.endRow();
        }
    }

    /**
     * Appends the read's UMI. Both mates of a pair use the first mate's UMI, or the second's if only the second has
     * one.
     */
    private static void addUmi(ReadBatch reads, Alignment record, ByteColumn target) {
        int first = record.has(SamFlags.SECOND_MATE) ? record.read - 1 : record.read;
        boolean ofSecond = reads.umis().length(first) == 0 && reads.startsPair(first);
        Fragment.addUmi(reads.umis(), ofSecond ? first + 1 : first, target.bytes());
    }

    private void writePaired(
            ReadBatch reads, int library, Alignment record, Alignment mate, int score, int row, ByteColumn target) {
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
        addUmi(reads, record, target);
        target.endRow();
        // Mates on the same strand are keyed by the pair's two outermost bases, so that copies read from either strand
        // match.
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

    private long fivePrime(Alignment record) {
        return record.has(SamFlags.REVERSE) ? last(record) : first(record);
    }

    private long first(Alignment record) {
        return place(
                record,
                record.start - (long) (record.has(SamFlags.REVERSE) ? record.clippedAfter() : record.clippedBefore()));
    }

    private long last(Alignment record) {
        int clipped = record.has(SamFlags.REVERSE) ? record.clippedBefore() : record.clippedAfter();
        return place(record, (long) record.start + record.span + clipped - 1);
    }

    /**
     * Packs the record's contig (high 32 bits) and an unclipped position into one number. The position may lie beyond
     * either end of a linear contig, and wraps around a circular one.
     */
    private long place(Alignment record, long position) {
        return ((long) record.contig << Integer.SIZE)
                + (circular.get(record.contig) ? Math.floorMod(position, contigs.length(record.contig)) : position);
    }

    private static int score(ReadBatch reads, Alignment record) {
        ByteColumn qualities = reads.qualities();
        return qualities.length(record.read) == 0
                ? NO_QUALITY * reads.bases().length(record.read)
                : ReadBytes.score(qualities.array(), qualities.start(record.read), qualities.end(record.read));
    }
}
