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
 * Finds repeats, as {@code tammar repeats} does: the strings with at least so many occurrences, none of whose extensions
 * by one base has that many. A string and its reverse complement are one.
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

    /** Of a FASTA or an index. */
    public static RepeatsJob of(GenomeFile reference) {
        return new RepeatsJob(reference);
    }

    /** 100 by default. */
    public RepeatsJob minLength(int bases) {
        minLength = Arguments.atLeast(1, bases, "the least length");
        return this;
    }

    /** 2 by default, which gives the supermaximal repeats. */
    public RepeatsJob copies(int least) {
        copies = Arguments.atLeast(2, least, "the number of copies");
        return this;
    }

    /** Keeps the longest repeats, ties included, whatever the least length is. */
    public RepeatsJob longest(boolean on) {
        longest = on;
        return this;
    }

    /** Writes the stretches that the occurrences cover, instead of the repeats. */
    public RepeatsJob regions(boolean on) {
        regions = on;
        return this;
    }

    /** On by default. */
    public RepeatsJob bothStrands(boolean on) {
        bothStrands = on;
        return this;
    }

    /** The default is TSV. */
    public RepeatsJob format(StringFormat wanted) {
        format = wanted;
        return this;
    }

    /** Returns the number of repeats or regions written. */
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
