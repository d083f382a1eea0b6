package dev.tammar.mapper.internal.records;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.SamFlags;

/** Fills in what the records of a pair say about each other. */
public final class MateFields {
    private MateFields() {}

    /**
     * Fills in the mate fields. The first mate's records start at row {@code first}, and the second's run from {@code
     * second} to the end.
     */
    public static void link(AlignmentBatch records, int first, int second, boolean proper) {
        placeUnmapped(records.get(first), records.get(second));
        placeUnmapped(records.get(second), records.get(first));
        for (int row = first; row < records.size(); row++) {
            Alignment record = records.get(row);
            record.mate = row < second ? second : first;
            Alignment mate = records.get(record.mate);
            record.flags |= SamFlags.PAIRED
                    | (row < second ? SamFlags.FIRST_MATE : SamFlags.SECOND_MATE)
                    | (proper ? SamFlags.PROPER_PAIR : 0)
                    | (mate.has(SamFlags.UNMAPPED) ? SamFlags.MATE_UNMAPPED : 0)
                    | (mate.has(SamFlags.REVERSE) ? SamFlags.MATE_REVERSE : 0);
            if (!record.has(SamFlags.UNMAPPED | SamFlags.MATE_UNMAPPED) && record.contig == mate.contig) {
                int distance = mate.fivePrime() - record.fivePrime();
                record.templateLength = distance + Integer.signum(distance);
            }
        }
    }

    /** Gives an unmapped read its mate's position, so that it sorts beside the mate. */
    private static void placeUnmapped(Alignment record, Alignment mate) {
        if (record.has(SamFlags.UNMAPPED)) {
            record.contig = mate.contig;
            record.start = mate.start;
        }
    }
}
