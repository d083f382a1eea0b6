package dev.tammar.api;

import dev.tammar.compare.internal.job.pangenome.PangenomeTables;
import dev.tammar.compare.internal.pangenome.GroupContrast;
import dev.tammar.compare.internal.pangenome.GrowthCurve;
import dev.tammar.compare.internal.pangenome.Presence;
import dev.tammar.compare.internal.pangenome.SegmentRules;
import dev.tammar.report.internal.GrowthPlot;
import dev.tammar.report.internal.PangenomeReport;
import dev.tammar.report.internal.PresenceMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Collects the values for the HTML report of a pangenome, and fills in the report. */
record PangenomePage(
        PangenomeTables tables,
        SegmentRules rules,
        Map<GroupContrast.Group, List<GroupContrast.Difference>> contrasts) {
    /**
     * A genome is flagged as an outlier if it has less than this fraction of the sequence that is present in most
     * genomes.
     */
    private static final double LEAST_USUAL_SHARE = 0.5;

    private static final int NAMED_OUTLIERS = 3;

    String fill() {
        Presence presence = tables.presence();
        int[] groupOf = new int[presence.genomes()];
        List<PangenomeReport.Group> groups = new ArrayList<>();
        contrasts.forEach((group, differences) -> {
            groups.add(group(group, differences));
            group.members().forEach(genome -> groupOf[genome] = groups.size());
        });
        List<Integer> outliers = outliers();
        List<PangenomeReport.Genome> genomes = IntStream.range(0, presence.genomes())
                .mapToObj(genome -> genome(genome, groupOf[genome], outliers.contains(genome)))
                .toList();
        List<PresenceMap.Segment> segments = IntStream.range(0, presence.segments())
                .mapToObj(segment -> new PresenceMap.Segment(
                        presence.length(segment), presence.holders(segment), genome -> presence.has(genome, segment)))
                .toList();
        GrowthCurve growth = GrowthCurve.of(presence.spectrum());
        return new PangenomeReport(genomes, groups, segments, rules.minLength(), rules.minIdentity())
                .fill(
                        presence.tree(),
                        new GrowthPlot(growth.pangenome(), growth.core()),
                        warnings(),
                        Version.current());
    }

    private PangenomeReport.Genome genome(int genome, int group, boolean isOutlier) {
        Presence presence = tables.presence();
        PangenomeTables.GenomeTotals totals = tables.totals().get(genome);
        return new PangenomeReport.Genome(
                totals.name(),
                group,
                isOutlier,
                totals.contigs(),
                totals.bases(),
                Math.min(1, (double) totals.located() / Math.max(1, totals.bases())),
                presence.basesOf(genome, holders -> holders < presence.genomes()),
                presence.basesOf(genome, holders -> holders == 1));
    }

    private PangenomeReport.Group group(GroupContrast.Group group, List<GroupContrast.Difference> differences) {
        return new PangenomeReport.Group(
                group.name(),
                group.members().size(),
                group.others().size(),
                differences.size(),
                differences.stream()
                        .limit(PangenomeReport.SHOWN_SEGMENTS)
                        .map(found -> new PangenomeReport.Difference(
                                PangenomeTables.nameOf(found.segment()),
                                tables.presence().length(found.segment()),
                                found.isPresent(),
                                found.members(),
                                found.others(),
                                PangenomeTables.pValue(found)))
                        .toList());
    }

    /**
     * Returns the warnings that a user needs to interpret the sizes: that there are no segments, or that outlier
     * genomes have shrunk the core.
     */
    List<String> warnings() {
        if (tables.presence().segments() == 0) {
            return List.of(
                    "no contig has " + rules.minLength() + " bases in a row, so there are no segments; lower -l");
        }
        List<String> names = outliers().stream()
                .map(genome -> tables.totals().get(genome).name())
                .toList();
        if (names.isEmpty()) {
            return List.of();
        }
        return List.of(
                "the core is small because of "
                        + String.join(", ", names.subList(0, Math.min(NAMED_OUTLIERS, names.size())))
                        + (names.size() > NAMED_OUTLIERS ? " and " + (names.size() - NAMED_OUTLIERS) + " more" : "")
                        + ", with under half of the sequence that most genomes have; leave out genomes that are incomplete or of another species");
    }

    private List<Integer> outliers() {
        Presence presence = tables.presence();
        IntPredicate most = holders -> 2 * holders > presence.genomes();
        double least = LEAST_USUAL_SHARE * presence.basesHeldBy(most);
        return IntStream.range(0, presence.genomes())
                .filter(genome -> presence.basesOf(genome, most) < least)
                .boxed()
                .toList();
    }
}
