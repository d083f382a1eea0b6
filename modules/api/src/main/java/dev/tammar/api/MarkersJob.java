package dev.tammar.api;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.markers.MarkerRows;
import dev.tammar.compare.internal.job.markers.MarkerSearch;
import dev.tammar.compare.internal.markers.Marker;
import dev.tammar.compare.internal.markers.Similarity;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.report.internal.MarkersReport;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds diagnostic markers, as {@code tammar markers} does: regions that occur unbroken in the target genomes, and have
 * no similar sequence in any neighbour (non-target) genome. The search for similar sequence is exhaustive.
 *
 * {@snippet :
 * MarkersJob.of(targets, neighbours).minLength(150).run(Output.toFile(Path.of("markers.tsv")), Settings.defaults());
 * }
 */
public final class MarkersJob {
    private final List<GenomeFile> targets;
    private final List<GenomeFile> neighbours;
    private int minLength = 100;
    private Quorum quorum = Quorum.ALL;
    private double maxIdentity = 0.8;
    private boolean byContig;
    private StringFormat format = StringFormat.TSV;
    private @Nullable Output report;

    private MarkersJob(List<GenomeFile> targets, List<GenomeFile> neighbours) {
        this.targets = targets;
        this.neighbours = neighbours;
    }

    /**
     * Creates a job from FASTA files: at least one target genome, and at least one neighbour that the markers must not
     * match.
     */
    public static MarkersJob of(List<GenomeFile> targets, List<GenomeFile> neighbours) {
        Arguments.require(!targets.isEmpty() && !neighbours.isEmpty(), "give at least one target and one neighbour");
        return new MarkersJob(List.copyOf(targets), List.copyOf(neighbours));
    }

    /** Sets the shortest marker to report. The default is 100 bases, and the minimum is 50. */
    public MarkersJob minLength(int bases) {
        minLength = Arguments.atLeast(Similarity.WINDOW, bases, "the minimum length");
        return this;
    }

    /** Sets how many of the targets must contain a marker. The default is all. */
    public MarkersJob inAtLeast(int genomes) {
        quorum = Arguments.genomes(genomes);
        return this;
    }

    /** Like {@link #inAtLeast}, as a percentage of the targets, rounded up. */
    public MarkersJob inAtLeastPercent(double percent) {
        quorum = Arguments.percentOfGenomes(percent);
        return this;
    }

    /**
     * Sets the identity, from 0.7 to 1, at which a neighbour is too similar: no 50-base window of a marker may align to
     * a neighbour this well. The default is 0.8.
     */
    public MarkersJob maxIdentity(double identity) {
        Arguments.require(
                identity >= Similarity.LEAST_IDENTITY && identity <= 1,
                "the identity must be from " + Similarity.LEAST_IDENTITY
                        + " (which unrelated sequence reaches by chance) to 1");
        maxIdentity = identity;
        return this;
    }

    /**
     * Whether to treat every record in the targets' files as a separate target. Without this, a file that holds many
     * genomes is refused.
     */
    public MarkersJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /** Sets the format of the markers. The default is TSV. */
    public MarkersJob format(StringFormat wanted) {
        format = wanted;
        return this;
    }

    /** Also writes a self-contained HTML report. */
    public MarkersJob report(Output html) {
        report = html;
        return this;
    }

    /** Runs the job, and returns the number of markers written. */
    public long run(Output output, Settings settings) {
        List<GenomeFile> all =
                Stream.concat(targets.stream(), neighbours.stream()).toList();
        List<Path> inputs = GenomeFiles.inputs(all);
        if (report != null) {
            Outputs.requireApart(output, report);
        }
        try (Sink sink = Outputs.open(output, inputs);
                Sink page = report == null ? null : Outputs.open(report, inputs)) {
            GenomeLoader.requireFasta(all);
            MarkerSearch.Result result =
                    search(GenomeFiles.withUniqueNames(all, settings.progress()), settings.workspace(sink));
            MarkerRows.write(result.markers(), RowFormat.valueOf(format.name()), sink);
            if (page != null) {
                page.write(page(result).getBytes(StandardCharsets.UTF_8));
            }
            Outputs.commit(sink, page);
            if (result.markers().isEmpty()) {
                settings.progress().warn("no marker is left: " + result.pivot() + " has " + funnel(result));
            }
            return result.markers().size();
        }
    }

    private MarkerSearch.Result search(List<GenomeFile> all, Workspace workspace) {
        try (GenomeLoader ofTargets = new GenomeLoader(all.subList(0, targets.size()), workspace);
                GenomeLoader ofNeighbours = new GenomeLoader(all.subList(targets.size(), all.size()), workspace)) {
            Genomes genomes = byContig ? ofTargets.byContig() : ofTargets.all();
            Workspace rest = new Workspace(
                    workspace.threads(),
                    workspace.memoryBytes() - ofTargets.heldBytes(),
                    workspace.temporaryFolder(),
                    workspace.progress());
            return new MarkerSearch(genomes, ofNeighbours.all(), minLength, quorum, new Similarity(maxIdentity), rest)
                    .run();
        }
    }

    private static String funnel(MarkerSearch.Result result) {
        return result.funnel().stream()
                .map(step -> Limits.format(step.bases()) + " bases " + step.test())
                .collect(Collectors.joining(", "));
    }

    private String page(MarkerSearch.Result result) {
        MarkersReport page = new MarkersReport(new MarkersReport.Criteria(
                result.targets(), result.least(), neighbours.size(), minLength, maxIdentity));
        result.funnel().forEach(step -> page.addStep(step.test(), step.bases()));
        for (Marker marker : result.markers()) {
            Marker.Place first = marker.places().getFirst();
            page.addMarker(marker.letters(), marker.places().size(), first.genome(), first.contig(), first.start());
        }
        return page.fill(Version.current());
    }
}
