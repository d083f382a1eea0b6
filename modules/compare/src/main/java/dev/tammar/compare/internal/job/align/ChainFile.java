package dev.tammar.compare.internal.job.align;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.io.internal.output.Sink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Writes the one-to-one alignments of two assemblies as UCSC chains, which lift positions from the reference to the
 * query.
 */
public final class ChainFile {
    private final Comparison comparison;
    private final Table lines;

    public ChainFile(Comparison comparison, Sink sink) {
        this.comparison = comparison;
        lines = new Table(sink);
    }

    /** Writes the chains in descending order of score, as UCSC's tools expect. */
    public void write() {
        List<PairwiseAlignment> chains = new ArrayList<>(comparison.aligned.oneToOne());
        chains.sort(Comparator.comparingLong(alignment -> -alignment.weight()));
        for (int i = 0; i < chains.size(); i++) {
            PairwiseAlignment chain = chains.get(i);
            lines.cells()
                    .name("chain " + Math.max(chain.weight(), 1) + " " + side(chain, Side.REFERENCE, false) + " "
                            + side(chain, Side.QUERY, chain.isReverse()) + " " + (i + 1));
            lines.endRow();
            addBlocks(chain);
            lines.endRow();
        }
    }

    /**
     * Formats one genome's five fields of a chain header. On the reverse strand, positions count from the contig's end.
     */
    private String side(PairwiseAlignment chain, Side side, boolean isReverse) {
        Comparison.Locus locus = comparison.locus(side, chain);
        long start = isReverse ? locus.contigLength() - locus.end() : locus.start();
        return locus.contig() + " " + locus.contigLength() + (isReverse ? " - " : " + ") + start + " "
                + (start + chain.length(side));
    }

    /**
     * Writes a line for each gapless block: its size and, except for the last, the gap after it in the reference and in
     * the query.
     */
    private void addBlocks(PairwiseAlignment chain) {
        long size = 0;
        long deleted = 0;
        long inserted = 0;
        for (EditCursor at = chain.cursor(); at.next(); ) {
            if (Cigar.isGap(at.element())) {
                deleted += Cigar.referenceBases(at.element());
                inserted += Cigar.queryBases(at.element());
                continue;
            }
            if (deleted + inserted > 0) {
                lines.cells().number(size).number(deleted).number(inserted);
                lines.endRow();
                size = deleted = inserted = 0;
            }
            size += at.length();
        }
        lines.cells().number(size);
        lines.endRow();
    }
}
