package dev.tammar.compare.internal.job.align;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.RecordDescriber;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranked;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.PafRows;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes the alignments of two assemblies as TSV or PAF, one row for each. */
public final class AlignmentRows {
    private static final int IDENTITY_DIGITS = 6;

    private final Comparison comparison;

    public AlignmentRows(Comparison comparison) {
        this.comparison = comparison;
    }

    public void writeTsv(Sink sink) {
        Table table = new Table(
                sink,
                "ref_contig",
                "ref_start",
                "ref_end",
                "query_contig",
                "query_start",
                "query_end",
                "strand",
                "identity");
        for (Ranked ranked : comparison.shown) {
            PairwiseAlignment alignment = ranked.alignment();
            for (Side side : List.of(Side.REFERENCE, Side.QUERY)) {
                Comparison.Locus locus = comparison.locus(side, alignment);
                table.cells().name(locus.contig()).number(locus.start() + 1).number(locus.end());
            }
            table.cells().strand(alignment.isReverse()).text(Table.decimal(alignment.identity(), IDENTITY_DIGITS));
            table.endRow();
        }
    }

    public void writePaf(Sink sink, boolean eqx) {
        Table table = new Table(sink);
        RecordDescriber describer = new RecordDescriber(comparison.reference, new RecordDescriber.Style(eqx, true));
        PafRows rows = new PafRows();
        AlignmentBatch records = new AlignmentBatch();
        for (Ranked ranked : comparison.shown) {
            PairwiseAlignment alignment = ranked.alignment();
            records.clear();
            Alignment record = records.add(0);
            record.flags = ranked.isSecondary() ? SamFlags.SECONDARY : 0;
            record.mapq = ranked.mapq();
            record.rivalScore = (int) Math.min(ranked.rivalScore(), Integer.MAX_VALUE);
            describer.describeDifferences(alignment, comparison.query, record);
            set(rows.query, comparison.locus(Side.QUERY, alignment));
            set(rows.reference, comparison.locus(Side.REFERENCE, alignment));
            rows.add(record, alignment.score(), table.cells());
            table.endRow();
        }
    }

    private static void set(PafRows.Stretch stretch, Comparison.Locus locus) {
        stretch.name.clear();
        stretch.name.add(locus.contig().getBytes(StandardCharsets.UTF_8));
        stretch.length = locus.contigLength();
        stretch.start = locus.start();
        stretch.end = locus.end();
    }
}
