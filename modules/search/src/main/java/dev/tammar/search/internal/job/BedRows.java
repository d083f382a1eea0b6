package dev.tammar.search.internal.job;

import dev.tammar.io.internal.output.TableRows;

/**
 * Writes a feature as BED6 plus a column for the genome. A feature that spans the origin of a circular contig gets two
 * rows, one on each side.
 */
final class BedRows {
    private static final int TOP_SCORE = 1000;

    private BedRows() {}

    /**
     * Writes the feature of {@code length} bases that starts at the 0-based offset {@code start} in the cursor's
     * contig.
     */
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
