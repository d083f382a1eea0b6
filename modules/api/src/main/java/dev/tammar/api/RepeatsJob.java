package dev.tammar.api;

import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.shared.Findings;
import dev.tammar.compare.internal.job.shared.JointTreeSearch;
import dev.tammar.compare.internal.job.shared.Regions;
import dev.tammar.compare.internal.job.shared.StringOptions;
import dev.tammar.compare.internal.job.shared.StringRows;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * Finds exact repeats, as {@code tammar repeats} does. A repeat occurs at least {@link #copies} times, and cannot be
 * extended by a base without occurring less often than that. A sequence and its reverse complement count as the same.
 */
public final class RepeatsJob {
    private final GenomeFile reference;
    private int minLength = 100;
    private int copies = 2;
    private boolean longest;
    private boolean regions;
    private boolean bothStrands = true;
    private StringFormat format = StringFormat.TSV;

    private RepeatsJob(GenomeFile reference) {
        this.reference = reference;
    }

    /** Creates a job for a FASTA file or an index. */
    public static RepeatsJob of(GenomeFile reference) {
        return new RepeatsJob(reference);
    }

    /** Sets the shortest repeat to report. The default is 100 bases. */
    public RepeatsJob minLength(int bases) {
        minLength = Arguments.atLeast(1, bases, "the minimum length");
        return this;
    }

    /** Sets the minimum number of copies. The default is 2, which gives the supermaximal repeats. */
    public RepeatsJob copies(int least) {
        copies = Arguments.atLeast(2, least, "the number of copies");
        return this;
    }

    /** Whether to report only the longest repeats, including ties. {@link #minLength} is then ignored. */
    public RepeatsJob longest(boolean on) {
        longest = on;
        return this;
    }

    /** Whether to write the regions that the repeats cover, merged, instead of each occurrence. */
    public RepeatsJob regions(boolean on) {
        regions = on;
        return this;
    }

    /** Whether copies on the reverse strand count too. On by default. */
    public RepeatsJob bothStrands(boolean on) {
        bothStrands = on;
        return this;
    }

    /** Sets the output format. The default is TSV. */
    public RepeatsJob format(StringFormat wanted) {
        format = wanted;
        return this;
    }

    /** Runs the job, and returns the number of repeats or regions written. */
    public long run(Output output, Settings settings) {
        StringOptions options = new StringOptions(minLength, bothStrands, longest);
        try (Sink sink = Outputs.open(output, List.of(reference.path()))) {
            Workspace workspace = settings.workspace(sink);
            LongUnaryOperator memory = positions -> JointTreeSearch.memoryFor(positions, options);
            long count = References.use(List.of(reference), settings, memory, opened -> {
                try (Findings repeats = new JointTreeSearch(opened, options, workspace).repeats(copies);
                        Regions covered = new Regions(repeats, workspace)) {
                    workspace.progress().stage("writing", Progress.UNKNOWN);
                    RowFormat rows = RowFormat.valueOf(format.name());
                    return regions ? covered.write(rows, sink) : StringRows.write(repeats, "copies", rows, sink);
                }
            });
            sink.commit();
            return count;
        }
    }
}
