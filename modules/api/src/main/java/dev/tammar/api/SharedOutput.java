package dev.tammar.api;

import dev.tammar.compare.internal.job.Findings;
import dev.tammar.compare.internal.job.Regions;
import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.SharedOptions;
import dev.tammar.compare.internal.job.StringOptions;
import dev.tammar.compare.internal.job.StringRows;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.report.internal.SharedReport;
import dev.tammar.report.internal.StringTally;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the findings of {@code shared} go: to rows, and to the page if one is wanted. */
record SharedOutput(
        SharedOptions options,
        boolean regions,
        StringFormat format,
        List<GenomeFile> excluded,
        int excludedLength,
        Sink sink,
        @Nullable Sink page,
        Settings settings) {
    Workspace workspace() {
        return settings.workspace(sink);
    }

    /** Closes the findings, and returns how many strings or regions it wrote. */
    long write(Findings findings) {
        try (findings;
                Regions covered = new Regions(findings, workspace())) {
            for (GenomeFile file : excluded) {
                References.use(
                        List.of(file), settings, other -> covered.exclude(other, excludedLength, options.strings()));
            }
            settings.progress().stage("writing", Progress.UNKNOWN);
            if (page != null) {
                page.write(report(findings, covered).getBytes(StandardCharsets.UTF_8));
            }
            RowFormat rows = RowFormat.valueOf(format.name());
            return regions ? covered.write(rows, sink) : StringRows.write(findings, "genomes", rows, sink);
        }
    }

    private String report(Findings findings, Regions covered) {
        StringOptions strings = options.strings();
        var criteria = new SharedReport.Criteria(
                strings.shortestLength(), strings.longest(), options.least(), options.unique(), strings.bothStrands());
        StringTally tally = new StringTally();
        findings.strings().replay(tally::addString, (_, _, _) -> tally.addOccurrence());
        return new SharedReport(criteria, findings.layout(), findings.firsts(), tally)
                .fill(covered.cursor(), GenomeFiles.paths(excluded), Version.current());
    }
}
