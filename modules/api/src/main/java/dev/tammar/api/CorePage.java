package dev.tammar.api;

import dev.tammar.compare.internal.coregenome.Clusters;
import dev.tammar.compare.internal.coregenome.CoreGenome;
import dev.tammar.compare.internal.coregenome.DenseStretches;
import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.coregenome.Verdict;
import dev.tammar.compare.internal.job.core.CoreResult;
import dev.tammar.compare.internal.job.core.CoreWarnings;
import dev.tammar.report.internal.ClusterSection;
import dev.tammar.report.internal.CoreReport;
import dev.tammar.report.internal.ReferenceTracks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Collects the values that the HTML report of {@code tammar core} shows. */
record CorePage(CoreResult result, List<List<Integer>> clusters) {
    /**
     * Genomes linked within this multiple of the cluster threshold form a group of close genomes, which the report
     * draws at its own scale.
     */
    private static final int CLOSE_THRESHOLDS = 10;

    private static final int LEAST_CLOSE_SNPS = 100;

    String fill() {
        CoreGenome core = result.core();
        List<Optional<CoreResult.Nearest>> nearest = result.nearest();
        List<CoreReport.Genome> genomes = IntStream.range(0, nearest.size())
                .mapToObj(genome -> genome(result.verdicts().get(genome), nearest.get(genome)))
                .toList();
        String whyEmpty = core.bases() == 0 ? CoreWarnings.whyEmpty(result) : "";
        CoreReport report = new CoreReport(
                new CoreReport.Core(
                        result.contigs(),
                        core.positions(),
                        result.share(),
                        core.sites().length,
                        result.least(),
                        whyEmpty),
                genomes,
                result.toAlignAgain());
        core.forEachAccessory(report::addAccessory);
        long closeSnps = Math.max(
                LEAST_CLOSE_SNPS, (long) CLOSE_THRESHOLDS * result.options().threshold());
        List<List<Integer>> close = result.clustersAt(closeSnps);
        Clusters.Snps linking = result.linkingSnps();
        ClusterSection.Linkage linkage = new ClusterSection.Linkage(
                result.options().threshold(),
                result.options().keepDense(),
                result.sound(),
                clusters,
                closeSnps,
                close,
                linking::between,
                members -> Clusters.tree(members, linking));
        return report.fill(core.tree(), core.distances()::snps, linkage, tracks(close.getFirst()), Version.current());
    }

    private ReferenceTracks tracks(List<Integer> largestGroup) {
        CoreGenome core = result.core();
        ReferenceTracks tracks = new ReferenceTracks(result.contigs(), core.positions());
        tracks.addSnps("SNPs among all genomes", Arrays.stream(core.sites()).mapToLong(core.calls()::position));
        if (largestGroup.size() > 1 && largestGroup.size() < core.names().size()) {
            BitSet sites = core.calls()
                    .variableAmong(
                            largestGroup.stream().mapToInt(genome -> genome).toArray());
            tracks.addSnps(
                    "SNPs within the largest group of close genomes",
                    sites.stream().mapToLong(core.calls()::position));
        }
        for (DenseStretches.Stretch stretch : core.dense().list()) {
            tracks.addDense(
                    new ReferenceTracks.Dense(stretch.start(), stretch.end(), stretch.snps(), stretch.carriers()));
        }
        return tracks;
    }

    private static CoreReport.Genome genome(Verdict verdict, Optional<CoreResult.Nearest> nearest) {
        GenomeStats stats = verdict.stats();
        return new CoreReport.Genome(
                stats.name(),
                stats.contigs(),
                stats.length(),
                stats.reads().map(reads -> new CoreReport.Reads(reads.depth(), reads.mixedSites())),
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
