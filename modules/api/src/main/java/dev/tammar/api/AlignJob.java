package dev.tammar.api;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.align.AlignmentRows;
import dev.tammar.compare.internal.job.align.ChainFile;
import dev.tammar.compare.internal.job.align.Comparison;
import dev.tammar.compare.internal.job.align.ContigRecords;
import dev.tammar.compare.internal.job.align.DeltaFile;
import dev.tammar.compare.internal.job.align.VariantFile;
import dev.tammar.core.internal.comparison.AlignedBlock;
import dev.tammar.core.internal.comparison.Likeness;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.alignments.AlignmentFormat;
import dev.tammar.io.internal.alignments.AlignmentWriter;
import dev.tammar.io.internal.alignments.WriterOptions;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.sam.SamOptions;
import dev.tammar.report.internal.AlignmentReport;
import dev.tammar.report.internal.ContigOrder;
import dev.tammar.report.internal.Dot;
import dev.tammar.report.internal.DotPlot;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Aligns one assembly to another, as {@code tammar align} does.
 *
 * {@snippet :
 * AlignSummary summary = AlignJob.of(GenomeFile.of(Path.of("a.fa")), GenomeFile.of(Path.of("b.fa")))
 *         .variants(Output.toFile(Path.of("b.vcf")))
 *         .run(Output.toFile(Path.of("b.paf")), Settings.defaults());
 * }
 */
public final class AlignJob {
    /** The formats in which alignments can be written. Later versions may add more. */
    public enum Format {
        /** PAF, with the tags {@code NM}, {@code cg} and {@code cs}. */
        PAF,
        /** The delta format that nucmer writes. */
        DELTA,
        SAM,
        BAM,
        /** A table with a header and one row per alignment. Coordinates are 1-based and inclusive. */
        TSV,
        /**
         * UCSC chain format, for lifting positions from the reference to the query. It has only the one-to-one
         * alignments.
         */
        CHAIN
    }

    private enum Part {
        ALIGNMENTS,
        VARIANTS,
        SUMMARY,
        PLOT,
        REPORT
    }

    private static final int MOST_MAX_GAP = 10_000_000;

    private final GenomeFile reference;
    private final GenomeFile query;
    private final Map<Part, Output> extras = new EnumMap<>(Part.class);
    private Format format = Format.PAF;
    private MatchesJob.Picture picture = MatchesJob.Picture.PNG;
    private int minLength = 100;
    private int maxGap = 100_000;
    private boolean all;
    private boolean eqx;
    private String commandLine = "";

    private AlignJob(GenomeFile reference, GenomeFile query) {
        this.reference = reference;
        this.query = query;
    }

    /** Creates a job that aligns {@code query}, a genome file, to {@code reference}, a genome file or an index. */
    public static AlignJob of(GenomeFile reference, GenomeFile query) {
        return new AlignJob(reference, query);
    }

    /** Sets the format of the alignments. The default is PAF. */
    public AlignJob format(Format wanted) {
        format = wanted;
        return this;
    }

    /** Sets the fewest query bases that an alignment must cover to be reported. The default is 100. */
    public AlignJob minLength(int bases) {
        minLength = Arguments.atLeast(1, bases, "the minimum length");
        return this;
    }

    /** Sets the longest indel that one alignment may span. The default is 100,000 bases. */
    public AlignJob maxGap(int bases) {
        Arguments.require(
                bases >= 1 && bases <= MOST_MAX_GAP, "the longest gap must be from 1 to " + MOST_MAX_GAP + " bases");
        maxGap = bases;
        return this;
    }

    /**
     * Whether to write a repeated query region's alignments to every copy in the reference. By default only the best is
     * written.
     */
    public AlignJob all(boolean on) {
        all = on;
        return this;
    }

    /** Whether the CIGARs in PAF, SAM and BAM use {@code =} and {@code X} instead of {@code M}. Off by default. */
    public AlignJob eqx(boolean on) {
        eqx = on;
        return this;
    }

    /** Sets the command line that is recorded in the {@code @PG} line of SAM or BAM output. */
    public AlignJob commandLine(String text) {
        commandLine = text;
        return this;
    }

    /** Also writes the SNPs, indels and inversions of the one-to-one alignments, as VCF. */
    public AlignJob variants(Output vcf) {
        extras.put(Part.VARIANTS, vcf);
        return this;
    }

    /** Also writes the summary statistics as JSON, in the form of {@link AlignSummary#toJson}. */
    public AlignJob summary(Output json) {
        extras.put(Part.SUMMARY, json);
        return this;
    }

    /** Also draws a dot plot, with the query's contigs ordered and oriented along the reference. */
    public AlignJob plot(Output target, MatchesJob.Picture wanted) {
        extras.put(Part.PLOT, target);
        picture = wanted;
        return this;
    }

    /** Also writes a self-contained HTML report. */
    public AlignJob report(Output html) {
        extras.put(Part.REPORT, html);
        return this;
    }

    /**
     * Runs the job and writes the alignments to {@code output}. The result does not depend on {@code settings}. An
     * empty or unrelated query gives no alignments, and a warning.
     */
    public AlignSummary run(Output output, Settings settings) {
        List<Path> inputs = List.of(reference.path(), query.path());
        Map<Part, Output> outputs = new EnumMap<>(extras);
        outputs.put(Part.ALIGNMENTS, output);
        try (OutputSet<Part> sinks = new OutputSet<>(outputs, inputs)) {
            InputFiles.requireReadable(inputs);
            try (PackedText contigs = GenomeLoader.readMaybeEmpty(query, settings)) {
                Workspace workspace = settings.workspace(sinks.get(Part.ALIGNMENTS));
                AlignSummary summary = References.use(
                        List.of(reference), settings, opened -> align(opened, contigs, sinks, workspace));
                if (format == Format.BAM) {
                    sinks.flush();
                }
                sinks.commit();
                return summary;
            }
        }
    }

    private AlignSummary align(Reference opened, PackedText contigs, OutputSet<Part> sinks, Workspace workspace) {
        Comparison comparison = alignInto(sinks.get(Part.ALIGNMENTS), opened, contigs, workspace);
        List<AlignedBlock> blocks = comparison.blocks();
        if (blocks.isEmpty()) {
            workspace
                    .progress()
                    .warn(query.path()
                            + (contigs.length() == 0
                                    ? ": it holds no sequence"
                                    : ": no part of it aligns to " + reference.path())
                            + ", so the result is empty");
        }
        Likeness likeness = comparison.likeness();
        AlignSummary summary =
                new AlignSummary(likeness, format == Format.CHAIN ? comparison.chains() : comparison.size());
        String name = GenomeFiles.names(List.of(query)).getFirst();
        sinks.ifWanted(
                Part.VARIANTS,
                sink -> new VariantFile(comparison, sink).write(name, Version.current(), likeness.variants()));
        sinks.ifWanted(Part.SUMMARY, sink -> sink.write(summary.toJson().getBytes(StandardCharsets.UTF_8)));
        if (extras.containsKey(Part.PLOT) || extras.containsKey(Part.REPORT)) {
            try (ExternalSorter dots = new ExternalSorter(workspace)) {
                blocks.forEach(block -> Dot.of(block).addTo(dots));
                GenomeLayout layout = new GenomeLayout();
                layout.add(name, ContigRange.whole(contigs));
                DotPlot plot = new DotPlot(Genomes.in(opened).layout(), name, ContigOrder.alongReference(layout, dots));
                String noun = blocks.size() == 1 ? "alignment" : "alignments";
                sinks.ifWanted(
                        Part.PLOT,
                        sink -> sink.write(plot.draw(dots, blocks.size(), noun, picture == MatchesJob.Picture.SVG)));
                sinks.ifWanted(
                        Part.REPORT,
                        sink -> sink.write(new AlignmentReport(plot)
                                .fill(likeness, blocks, plot.draw(dots, blocks.size(), noun, false), Version.current())
                                .getBytes(StandardCharsets.UTF_8)));
            }
        }
        return summary;
    }

    private Comparison alignInto(Sink sink, Reference opened, PackedText contigs, Workspace workspace) {
        if (format == Format.SAM || format == Format.BAM) {
            return alignAsRecords(sink, opened, contigs, workspace);
        }
        Comparison comparison = new Comparison(opened, contigs, minLength, maxGap, all, 0, workspace);
        switch (format) {
            case DELTA -> new DeltaFile(comparison, sink).write(reference.path(), query.path());
            case CHAIN -> new ChainFile(comparison, sink).write();
            case TSV -> new AlignmentRows(comparison).writeTsv(sink);
            default -> new AlignmentRows(comparison).writePaf(sink, eqx);
        }
        return comparison;
    }

    private Comparison alignAsRecords(Sink sink, Reference opened, PackedText contigs, Workspace workspace) {
        long writerBytes = ContigRecords.check(contigs.contigs(), query.path().toString());
        SamOptions content = new SamOptions(Version.current(), commandLine, null, false, false);
        WriterOptions storage = WriterOptions.of(AlignmentFormat.valueOf(format.name()), false, workspace.threads());
        try (AlignmentWriter writer = AlignmentWriter.open(sink, opened.text(), content, storage)) {
            Comparison comparison = new Comparison(opened, contigs, minLength, maxGap, all, writerBytes, workspace);
            new ContigRecords(comparison, eqx).write(writer);
            writer.finish(workspace.progress());
            return comparison;
        }
    }
}
