package dev.tammar.api;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.matches.FastaBatches;
import dev.tammar.compare.internal.job.matches.MatchRows;
import dev.tammar.compare.internal.job.matches.MatchSearch;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.report.internal.ContigOrder;
import dev.tammar.report.internal.Dot;
import dev.tammar.report.internal.DotPlot;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the maximal exact matches between a reference and both strands of a query, as {@code tammar matches} does.
 *
 * {@snippet :
 * MatchesJob.of(GenomeFile.of(Path.of("a.fa")), GenomeFile.of(Path.of("b.fa")))
 *         .kind(MatchesJob.Kind.MUM)
 *         .run(Output.toStandardOutput(), Settings.defaults());
 * }
 */
public final class MatchesJob {
    /** Which maximal exact matches to report, in MUMmer's terms. */
    public enum Kind {
        /** All maximal exact matches. */
        MEM,
        /** The matches whose sequence occurs only once on the reference's forward strand. */
        MAM,
        /**
         * The matches that are unique in the reference, as for {@link #MAM}, and also on their strand of their query
         * record.
         */
        MUM
    }

    /** The formats in which matches can be written. Later versions may add more. */
    public enum Format {
        /** A table with a header and one row per match. Coordinates are 1-based and inclusive. */
        TSV,
        PAF,
        /** The format that {@code mummer -b -c} writes, and that {@code mummerplot} and {@code mgaps} read. */
        MUMMER
    }

    /** The image formats for a dot plot. Later versions may add more. */
    public enum Picture {
        PNG,
        SVG
    }

    /**
     * The scan makes about one index lookup per this many bytes of query file. That estimate decides whether to preload
     * the index.
     */
    private static final int QUERY_BYTES_PER_LOOKUP = 16;

    private final GenomeFile reference;
    private final GenomeFile query;
    private int minLength = 20;
    private Kind kind = Kind.MEM;
    private Format format = Format.TSV;
    private @Nullable Output plot;
    private Picture picture = Picture.PNG;
    private boolean layout;

    private MatchesJob(GenomeFile reference, GenomeFile query) {
        this.reference = reference;
        this.query = query;
    }

    /**
     * Creates a job. The reference is a FASTA file or an index. The query is a FASTA file of any size, which is
     * streamed.
     */
    public static MatchesJob of(GenomeFile reference, GenomeFile query) {
        return new MatchesJob(reference, query);
    }

    /** Sets the shortest match to report. The default is 20 bases. */
    public MatchesJob minLength(int bases) {
        minLength = Arguments.atLeast(1, bases, "the minimum length");
        return this;
    }

    /** Sets which maximal matches to report. The default is {@link Kind#MEM}, which is all of them. */
    public MatchesJob kind(Kind wanted) {
        kind = wanted;
        return this;
    }

    /** Sets the format of the matches. The default is TSV. */
    public MatchesJob format(Format wanted) {
        format = wanted;
        return this;
    }

    /** Also draws a dot plot. */
    public MatchesJob plot(Output target, Picture wanted) {
        plot = target;
        picture = wanted;
        return this;
    }

    /** Whether the dot plot orders and orients the query's contigs to follow the reference. Off by default. */
    public MatchesJob layout(boolean on) {
        layout = on;
        return this;
    }

    /** Runs the job, and returns the number of matches written. */
    public long run(Output output, Settings settings) {
        List<Path> inputs = List.of(reference.path(), query.path());
        if (plot != null) {
            Outputs.requireApart(output, plot);
        }
        try (Sink sink = Outputs.open(output, inputs);
                Sink image = plot == null ? null : Outputs.open(plot, inputs);
                Input input = Input.open(query.path(), settings.threads())) {
            Workspace workspace = settings.workspace(sink);
            FastaBatches records = new FastaBatches(input, () -> GenomeLoader.records(query, input), workspace);
            long count = References.use(List.of(reference), settings, opened -> {
                long lookups = input.size() < 0 ? Long.MAX_VALUE : input.size() / QUERY_BYTES_PER_LOOKUP;
                Workspace fitted = MatchSearch.fit(opened, lookups, workspace);
                opened.expect(lookups);
                return match(opened, records, sink, image, fitted);
            });
            Outputs.commit(sink, image);
            return count;
        }
    }

    private static MatchSearch.@Nullable Listener plotter(@Nullable ExternalSorter dots) {
        return dots == null ? null : (x, y, length, reverse) -> new Dot(x, y, length, reverse).addTo(dots);
    }

    private long match(Reference opened, FastaBatches records, Sink sink, @Nullable Sink image, Workspace workspace) {
        MatchRows rows = new MatchRows(opened.contigs(), MatchRows.Format.valueOf(format.name()), sink);
        MatchSearch.Kind wanted = MatchSearch.Kind.valueOf(kind.name());
        try (ExternalSorter dots = image == null ? null : new ExternalSorter(workspace);
                MatchSearch search = new MatchSearch(opened, minLength, wanted, rows, plotter(dots), workspace)) {
            long count = search.run(records);
            if (image != null && dots != null) {
                workspace.progress().stage("plotting", Progress.UNKNOWN);
                ContigOrder order = layout
                        ? ContigOrder.alongReference(search.queryLayout(), dots)
                        : ContigOrder.asGiven(search.queryLayout());
                DotPlot dotPlot = new DotPlot(
                        Genomes.in(opened).layout(),
                        GenomeFiles.names(List.of(query)).getFirst(),
                        order);
                image.write(dotPlot.draw(dots, count, count == 1 ? "match" : "matches", picture == Picture.SVG));
            }
            return count;
        }
    }
}
