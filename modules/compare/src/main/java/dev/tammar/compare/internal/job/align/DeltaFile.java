package dev.tammar.compare.internal.job.align;

import dev.tammar.align.internal.cigar.EditCursor;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.compare.internal.genome.Ranked;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the alignments of two assemblies in nucmer's delta format, for MUMmer's tools. */
public final class DeltaFile {
    /** Alignments are split at longer gaps, because MUMmer's tools expect long indels to lie between alignments. */
    private static final int LONGEST_GAP = 100;

    private final Comparison comparison;
    private final Table lines;

    public DeltaFile(Comparison comparison, Sink sink) {
        this.comparison = comparison;
        lines = new Table(sink);
    }

    /**
     * Writes the whole file. Its header names the two FASTA files, which {@code show-snps} and {@code show-aligns} will
     * open.
     */
    public void write(Path reference, Path query) {
        addLine(asWord(reference) + " " + asWord(query));
        addLine("NUCMER");
        for (List<Ranked> ofContig : comparison.byQueryContig().values()) {
            ofContig.stream()
                    .flatMap(ranked -> ranked.alignment().cutAtGapsOver(LONGEST_GAP).stream())
                    .sorted(PairwiseAlignment.along(Side.REFERENCE))
                    .collect(Collectors.groupingBy(this::contigsLine, LinkedHashMap::new, Collectors.toList()))
                    .forEach((line, alignments) -> {
                        addLine(line);
                        alignments.forEach(this::add);
                    });
        }
    }

    /**
     * Formats a path without blanks, at which MUMmer would split it. If the absolute path has any, the path is written
     * as given, with {@code _} for each blank.
     */
    private static String asWord(Path file) {
        String absolute = file.toAbsolutePath().toString();
        return absolute.matches("\\S*") ? absolute : file.toString().replaceAll("\\s", "_");
    }

    private String contigsLine(PairwiseAlignment alignment) {
        Comparison.Locus reference = comparison.locus(Side.REFERENCE, alignment);
        Comparison.Locus query = comparison.locus(Side.QUERY, alignment);
        return ">" + reference.contig() + " " + query.contig() + " " + reference.contigLength() + " "
                + query.contigLength();
    }

    /**
     * Writes one alignment. Each indel base is written as its distance in columns from the previous one, negative for
     * an insertion in the query.
     */
    private void add(PairwiseAlignment alignment) {
        addLine(ends(comparison.locus(Side.REFERENCE, alignment), false) + " "
                + ends(comparison.locus(Side.QUERY, alignment), alignment.isReverse()) + " " + alignment.differences()
                + " " + alignment.differences() + " 0");
        long columns = 0;
        for (EditCursor at = alignment.cursor(); at.next(); ) {
            if (!Cigar.isGap(at.element())) {
                columns += at.length();
                continue;
            }
            for (int base = 0; base < at.length(); base++) {
                lines.cells().number(at.operation() == Cigar.DELETION ? columns + 1 : -columns - 1);
                lines.endRow();
                columns = 0;
            }
        }
        addLine("0");
    }

    private static String ends(Comparison.Locus locus, boolean reverse) {
        return reverse ? locus.end() + " " + (locus.start() + 1) : (locus.start() + 1) + " " + locus.end();
    }

    private void addLine(String text) {
        lines.cells().name(text);
        lines.endRow();
    }
}
