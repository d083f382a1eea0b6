package dev.tammar.api;

import dev.tammar.compare.internal.job.RowFormat;
import dev.tammar.compare.internal.job.shared.Findings;
import dev.tammar.compare.internal.job.shared.Regions;
import dev.tammar.compare.internal.job.shared.SharedOptions;
import dev.tammar.compare.internal.job.shared.Spoiler;
import dev.tammar.compare.internal.job.shared.StringOptions;
import dev.tammar.compare.internal.job.shared.StringRows;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.report.internal.SharedReport;
import dev.tammar.report.internal.StringTally;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the result of {@code tammar shared}: the table or FASTA, and the HTML report if one was asked for. */
record SharedOutput(
        SharedOptions options,
        StringFormat format,
        List<GenomeFile> excluded,
        int excludedLength,
        Sink sink,
        @Nullable Sink page,
        Settings settings) {
    Workspace workspace() {
        return settings.workspace(sink);
    }

    /** Writes the findings, closes them, and returns their summary. */
    SharedSummary write(Findings findings) {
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
            long count =
                    options.regions() ? covered.write(rows, sink) : StringRows.write(findings, "genomes", rows, sink);
            findings.spoilers().forEach(spoiler -> settings.progress().warn(spoiler.warning()));
            return new SharedSummary(
                    count, findings.spoilers().stream().map(Spoiler::name).toList());
        }
    }

    private String report(Findings findings, Regions covered) {
        StringOptions strings = options.strings();
        int least = options.quorum().isAll()
                ? 0
                : options.quorum().among(findings.layout().genomeCount());
        var criteria = new SharedReport.Criteria(
                strings.shortestLength(), strings.longest(), least, options.unique(), strings.bothStrands());
        StringTally tally = new StringTally();
        tally.addOccurrences(findings.strings().replayStrings(tally::addString));
        return new SharedReport(criteria, findings.layout(), findings.firstOccurrences(), tally)
                .fill(covered.cursor(), GenomeFiles.paths(excluded), Version.current());
    }
}
