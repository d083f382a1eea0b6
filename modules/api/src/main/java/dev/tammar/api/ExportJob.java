package dev.tammar.api;

import dev.tammar.api.internal.Printing;
import dev.tammar.index.internal.export.Exporter;
import dev.tammar.io.internal.output.Sink;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** Writes one of an index's arrays, or its sequence, as text with no header, as {@code tammar export} does. */
public final class ExportJob {
    /** What to export. Later versions may add more. */
    public enum Part {
        /** The suffix array: one line per suffix in sorted order, with its contig, a tab, and its 1-based position. */
        SUFFIX_ARRAY,
        /**
         * The LCP array: one line per suffix in sorted order, with the length of the prefix that it shares with the
         * previous suffix.
         */
        LCP,
        /**
         * The inverse suffix array: one line per A, C, G or T in genome order, with the 1-based rank of the suffix that
         * starts there.
         */
        INVERSE_ARRAY,
        /**
         * The Burrows-Wheeler transform: one line with the letter before each sorted suffix, or {@code $} at a contig's
         * start.
         */
        BWT,
        /** The sequence as FASTA, in upper case with 60 letters a line. */
        FASTA,
        /** The suffix tree in Graphviz's DOT format, for a genome of at most 10,000 bases. */
        TREE
    }

    private final GenomeFile reference;
    private final Part part;
    private List<String> regions = List.of();

    private ExportJob(GenomeFile reference, Part part) {
        this.reference = reference;
        this.part = part;
    }

    /** Creates a job that exports {@code part} of a reference, which is a FASTA file or an index. */
    public static ExportJob of(GenomeFile reference, Part part) {
        return new ExportJob(reference, part);
    }

    /** Limits {@link Part#FASTA} to regions, each {@code NAME} or {@code NAME:START-END}, 1-based and inclusive. */
    public ExportJob regions(List<String> wanted) {
        if (part != Part.FASTA && !wanted.isEmpty()) {
            throw new IllegalArgumentException("a region (" + wanted.getFirst() + ") goes only with FASTA output");
        }
        regions = List.copyOf(wanted);
        return this;
    }

    /** Runs the job. Returns the number of array values written, or the number of sequences or tree nodes. */
    public long run(Output output, Settings settings) {
        List<GenomeFile> genomes = List.of(reference);
        try (Sink sink = Outputs.open(output, GenomeFiles.paths(genomes))) {
            LongUnaryOperator memory =
                    part == Part.LCP || part == Part.INVERSE_ARRAY ? Exporter::memoryForArray : _ -> 0;
            long count = References.use(genomes, settings, memory, opened -> {
                Exporter exporter = new Exporter(opened, sink::write, settings.workspace());
                return switch (part) {
                    case SUFFIX_ARRAY -> exporter.suffixArray(Printing::cell);
                    case LCP -> exporter.lcp();
                    case INVERSE_ARRAY -> exporter.inverseArray();
                    case BWT -> exporter.bwt();
                    case FASTA -> exporter.fasta(regions);
                    case TREE -> TreeExport.write(opened, sink);
                };
            });
            sink.commit();
            return count;
        }
    }
}
