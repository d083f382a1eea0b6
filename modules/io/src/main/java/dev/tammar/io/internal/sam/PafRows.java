package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.io.internal.output.TableRows;

/**
 * Formats alignments as PAF rows, with the columns and the main tags of {@code minimap2 -c}.
 *
 * <p>{@code s2} is the score of the best competing alignment. As in minimap2, a secondary row has no {@code s2}, which
 * is how paftools recognises one.
 */
public final class PafRows {
    /**
     * The aligned range of a query or reference sequence, 0-based and half-open on its forward strand. The caller fills
     * it in for each row.
     */
    public static final class Stretch {
        public final ByteList name = new ByteList();

        /** The length of the whole sequence, and not just of the aligned range. */
        public long length;

        public long start;
        public long end;
    }

    /** The tags that tammar writes in PAF but not in SAM. */
    static final String OWN_TAGS = "tp ts cg s2";

    public final Stretch query = new Stretch();
    public final Stretch reference = new Stretch();

    /**
     * Appends the cells for an alignment of {@link #query} to {@link #reference}. The caller ends the row.
     *
     * @param score the alignment score, passed as a long because the score of a whole contig may not fit in the
     *     record's int field
     */
    public void add(Alignment record, long score, TableRows row) {
        addStretch(query, row);
        row.strand(record.has(SamFlags.REVERSE));
        addStretch(reference, row);
        long columns = 0;
        for (int i = 0; i < record.cigarLength(); i++) {
            columns += isClip(record.cigar(i)) || Cigar.isIntron(record.cigar(i)) ? 0 : Cigar.length(record.cigar(i));
        }
        row.number(columns - record.edits).number(columns).number(record.mapq);
        row.cell("NM:i:").addDecimal(record.edits);
        row.cell("AS:i:").addDecimal(score);
        row.text(record.has(SamFlags.SECONDARY) ? "tp:A:S" : "tp:A:P");
        if (record.geneStrand != Strand.UNKNOWN) {
            row.text(record.has(SamFlags.REVERSE) == (record.geneStrand == Strand.REVERSE) ? "ts:A:+" : "ts:A:-");
        }
        addCigar(record, row.cell("cg:Z:"));
        if (record.cs.size() > 0) {
            row.cell("cs:Z:").add(record.cs.array(), 0, record.cs.size());
        }
        Decimal.addShare(record.divergence, row.cell("de:f:"));
        if (!record.has(SamFlags.SECONDARY)) {
            row.cell("s2:i:").addDecimal(record.rivalScore);
        }
    }

    private static void addStretch(Stretch stretch, TableRows row) {
        row.name(stretch.name.array(), 0, stretch.name.size());
        row.number(stretch.length).number(stretch.start).number(stretch.end);
    }

    private static void addCigar(Alignment record, ByteList target) {
        for (int i = 0; i < record.cigarLength(); i++) {
            if (!isClip(record.cigar(i))) {
                PlaceLists.addElement(record.cigar(i), target);
            }
        }
    }

    private static boolean isClip(int element) {
        return Cigar.operation(element) == Cigar.SOFT_CLIP;
    }
}
