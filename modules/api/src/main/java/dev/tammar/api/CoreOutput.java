package dev.tammar.api;

import dev.tammar.compare.internal.coregenome.CoreGenome;
import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.coregenome.Status;
import dev.tammar.compare.internal.coregenome.Verdict;
import dev.tammar.compare.internal.job.CoreResult;
import dev.tammar.compare.internal.job.CoreTables;
import dev.tammar.compare.internal.job.CoreWarnings;
import dev.tammar.compare.internal.job.Newick;
import dev.tammar.compare.internal.job.SnpFiles;
import dev.tammar.core.Progress;
import dev.tammar.report.internal.CoreReport;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes a core to its files, and hands the page its values. */
record CoreOutput(CoreResult result) {
    static final List<String> FILES = List.of(
            "core.bed",
            "snps.vcf",
            "snps.fa",
            "distances.tsv",
            "tree.nwk",
            "genomes.tsv",
            "accessory.tsv",
            "report.html");

    CoreSummary write(OutputFolder folder, Progress progress) {
        progress.stage("writing", Progress.UNKNOWN);
        CoreGenome core = result.core();
        CoreTables tables = new CoreTables(result);
        SnpFiles snps = new SnpFiles(result);
        tables.writeBed(folder.get("core.bed"));
        snps.writeVcf(folder.get("snps.vcf"), Version.current());
        snps.writeFasta(folder.get("snps.fa"));
        tables.writeDistances(folder.get("distances.tsv"));
        folder.get("tree.nwk").write(Newick.of(core.tree(), core.names()).getBytes(StandardCharsets.UTF_8));
        tables.writeGenomes(folder.get("genomes.tsv"));
        tables.writeAccessory(folder.get("accessory.tsv"));
        folder.get("report.html").write(report().getBytes(StandardCharsets.UTF_8));
        CoreWarnings.of(result).forEach(progress::warn);
        List<String> outliers = result.verdicts().stream()
                .filter(verdict -> verdict.status() != Status.OK)
                .map(verdict -> verdict.stats().name())
                .toList();
        return new CoreSummary(
                core.names().size(), core.bases(), result.share(), core.snps().siteCount(), outliers);
    }

    private String report() {
        CoreGenome core = result.core();
        List<Optional<CoreResult.Nearest>> nearest = result.nearest();
        List<CoreReport.Genome> genomes = IntStream.range(0, nearest.size())
                .mapToObj(genome -> genome(result.verdicts().get(genome), nearest.get(genome)))
                .toList();
        CoreReport report = new CoreReport(
                new CoreReport.Core(
                        result.contigs(),
                        core.positions(),
                        result.share(),
                        core.snps().siteCount(),
                        result.least(),
                        core.bases() == 0 ? CoreWarnings.whyEmpty(result) : ""),
                genomes);
        core.forEachAccessory(report::addAccessory);
        return report.fill(core.tree(), core.distances()::snps, Version.current());
    }

    private static CoreReport.Genome genome(Verdict verdict, Optional<CoreResult.Nearest> nearest) {
        GenomeStats stats = verdict.stats();
        return new CoreReport.Genome(
                stats.name(),
                stats.contigs(),
                stats.length(),
                stats.aligned(),
                verdict.covered(),
                stats.identity(),
                nearest.map(CoreResult.Nearest::name).orElse(""),
                nearest.map(CoreResult.Nearest::snps).orElse(0L),
                verdict.status().word(),
                verdict.cost(),
                verdict.dropped());
    }
}
