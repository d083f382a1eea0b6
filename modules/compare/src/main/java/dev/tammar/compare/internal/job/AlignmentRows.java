package dev.tammar.compare.internal.job;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranked;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes the alignments of a comparison a row each, as TSV or PAF. */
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

    public void writePaf(Sink sink) {
        Table table = new Table(sink);
        TableRows row = table.cells();
        for (Ranked ranked : comparison.shown) {
            PairwiseAlignment alignment = ranked.alignment();
            addPafLocus(comparison.locus(Side.QUERY, alignment), row);
            row.strand(alignment.isReverse());
            addPafLocus(comparison.locus(Side.REFERENCE, alignment), row);
            row.number(alignment.matches()).number(alignment.columns()).number(ranked.mapq());
            row.text("NM:i:" + alignment.differences()).text("AS:i:" + alignment.score());
            row.text(ranked.isSecondary() ? "tp:A:S" : "tp:A:P");
            addCigar(alignment, tag("cg:Z:", row));
            addDifferences(alignment, tag("cs:Z:", row));
            table.endRow();
        }
    }

    private static void addPafLocus(Comparison.Locus locus, TableRows row) {
        row.name(locus.contig())
                .number(locus.contigLength())
                .number(locus.start())
                .number(locus.end());
    }

    private static ByteList tag(String name, TableRows row) {
        ByteList cell = row.cell();
        cell.add(name.getBytes(StandardCharsets.US_ASCII));
        return cell;
    }

    private static void addCigar(PairwiseAlignment alignment, ByteList cigar) {
        long gapless = 0;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            if (Cigar.isGap(at.element())) {
                addElement(gapless, 'M', cigar);
                addElement(at.length(), Cigar.letter(at.element()), cigar);
                gapless = 0;
            } else {
                gapless += at.length();
            }
        }
        addElement(gapless, 'M', cigar);
    }

    private static void addElement(long length, char operation, ByteList cigar) {
        if (length > 0) {
            cigar.addDecimal(length);
            cigar.add(operation);
        }
    }

    /** minimap2's short form of {@code cs}. */
    private void addDifferences(PairwiseAlignment alignment, ByteList cs) {
        boolean reverse = alignment.isReverse();
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            long position = at.start(Side.REFERENCE);
            switch (at.operation()) {
                case Cigar.EQUAL -> {
                    cs.add(':');
                    cs.addDecimal(at.length());
                }
                case Cigar.INSERTION -> {
                    cs.add('+');
                    addLetters(comparison.query, at.start(Side.QUERY), at.length(), reverse, cs);
                }
                case Cigar.DELETION -> {
                    cs.add('-');
                    addLetters(comparison.reference, position, at.length(), false, cs);
                }
                default -> {
                    for (; position < at.end(Side.REFERENCE); position++) {
                        cs.add('*');
                        addLetters(comparison.reference, position, 1, false, cs);
                        addLetters(comparison.query, at.queryAt(position), 1, reverse, cs);
                    }
                }
            }
        }
    }

    private static void addLetters(PackedText text, long start, int count, boolean reverse, ByteList cs) {
        for (int i = 0; i < count; i++) {
            int code = Bases.code(text.letter(reverse ? start + count - 1 - i : start + i));
            cs.add((reverse ? "tgcan" : "acgtn").charAt(code));
        }
    }
}
