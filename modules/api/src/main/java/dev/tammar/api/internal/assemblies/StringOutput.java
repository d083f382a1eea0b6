package dev.tammar.api.internal.assemblies;

import dev.tammar.api.Settings;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where the findings of {@code shared} and {@code repeats} go. */
public record StringOutput(Sink sink, StringOptions options, Settings settings, Workspace workspace) {
    /** Returns how many strings, or regions, it wrote. */
    public long writeRepeats(Findings findings) {
        return write(findings, "copies", null);
    }

    /** Like {@link #writeRepeats}, and shows the regions to the report, if there is one. */
    public long writeShared(Findings findings, @Nullable Consumer<Regions> report) {
        return write(findings, "genomes", report);
    }

    private long write(Findings findings, String counted, @Nullable Consumer<Regions> report) {
        try (Regions regions =
                options.regions() || report != null ? new Regions(findings, options, settings, workspace) : null) {
            workspace.progress().stage("writing", Progress.UNKNOWN);
            if (regions != null && report != null) {
                report.accept(regions);
            }
            return regions != null && options.regions()
                    ? regions.write(findings, options.format(), sink)
                    : StringRows.write(findings, counted, options.format(), sink);
        }
    }
}
