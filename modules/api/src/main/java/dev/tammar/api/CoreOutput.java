package dev.tammar.api;

import dev.tammar.compare.internal.coregenome.CoreGenome;
import dev.tammar.compare.internal.coregenome.Status;
import dev.tammar.compare.internal.job.core.CoreResult;
import dev.tammar.compare.internal.job.core.CoreTables;
import dev.tammar.compare.internal.job.core.CoreWarnings;
import dev.tammar.compare.internal.job.core.Newick;
import dev.tammar.compare.internal.job.core.SnpFiles;
import dev.tammar.compare.internal.job.core.WholeAlignment;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Workspace;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes the output files of {@code tammar core}. */
record CoreOutput(CoreResult result) {
    static final String ALIGNMENT = "alignment.fa.gz";
    static final List<String> FILES = List.of(
            "core.bed",
            "snps.vcf",
            "snps.fa",
            ALIGNMENT,
            "distances.tsv",
            "clonal-distances.tsv",
            "dense.bed",
            "clusters.tsv",
            "tree.nwk",
            "genomes.tsv",
            "accessory.tsv",
            "report.html");

    CoreSummary write(OutputFolder folder, Workspace workspace) {
        Progress progress = workspace.progress();
        progress.stage("writing", Progress.UNKNOWN);
        CoreGenome core = result.core();
        CoreTables tables = new CoreTables(result);
        SnpFiles snps = new SnpFiles(result);
        List<List<Integer>> clusters = result.clusters();
        tables.writeBed(folder.get("core.bed"));
        snps.writeVcf(folder.get("snps.vcf"), Version.current());
        snps.writeFasta(folder.get("snps.fa"));
        WholeAlignment.write(core, folder.get(ALIGNMENT), workspace.threads());
        tables.writeDistances(folder.get("distances.tsv"), core.distances()::snps);
        tables.writeDistances(folder.get("clonal-distances.tsv"), core.dense()::clonalSnps);
        tables.writeDense(folder.get("dense.bed"));
        tables.writeClusters(folder.get("clusters.tsv"), clusters);
        folder.get("tree.nwk").write(Newick.of(core.tree(), core.names()).getBytes(StandardCharsets.UTF_8));
        tables.writeGenomes(folder.get("genomes.tsv"));
        tables.writeAccessory(folder.get("accessory.tsv"));
        folder.get("report.html").write(new CorePage(result, clusters).fill().getBytes(StandardCharsets.UTF_8));
        CoreWarnings.of(result).forEach(progress::warn);
        return summary(clusters);
    }

    private CoreSummary summary(List<List<Integer>> clusters) {
        CoreGenome core = result.core();
        List<String> names = core.names();
        List<String> outliers = result.verdicts().stream()
                .filter(verdict -> verdict.status() != Status.OK)
                .map(verdict -> verdict.stats().name())
                .toList();
        List<List<String>> named = clusters.stream()
                .filter(cluster -> cluster.size() > 1)
                .map(cluster -> cluster.stream().map(names::get).toList())
                .toList();
        return new CoreSummary(names.size(), core.bases(), result.share(), core.sites().length, outliers, named);
    }
}
