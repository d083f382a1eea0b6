package dev.tammar.search.internal.job;

import dev.tammar.io.internal.output.TableRows;

/** BED6 and the genome, for a stretch that may cross the origin of its contig, and then has a row on each side. */
final class BedRows {
    private static final int TOP_SCORE = 1000;

    private BedRows() {}

    /** The stretch starts at an offset in the cursor's contig. */
    static void write(
            TableRows rows, ContigCursor contig, long start, long length, byte[] name, int score, boolean isReverse) {
        for (long from = start, left = length; left > 0; from = 0) {
            long piece = Math.min(left, contig.length() - from);
            rows.name(contig.name).number(from).number(from + piece).name(name);
            rows.number(Math.min(score, TOP_SCORE)).strand(isReverse).name(contig.genome);
            rows.endRow();
            left -= piece;
        }
    }
}
