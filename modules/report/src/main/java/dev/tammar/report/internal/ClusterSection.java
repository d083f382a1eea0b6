package dev.tammar.report.internal;

import dev.tammar.core.internal.Phylogeny;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The first section of the {@code core} report: the table of clusters, and a tree and heat map for each group of close
 * genomes.
 */
public final class ClusterSection {
    private static final int SHOWN_NAMES = 12;

    /** The most figures drawn for groups, and also for clusters. The largest come first. */
    private static final int MOST_FIGURES = 20;

    private static final int OPEN_FIGURES = 3;

    /** The fewest genomes for which a figure is drawn. Two need no tree. */
    private static final int LEAST_DRAWN = 3;

    /**
     * The clustering of the genomes that were not dropped. {@code clusters} and {@code close} each list every genome,
     * with the largest groups first.
     *
     * @param sound for each genome, whether its status is {@code ok}, so that it may join a cluster
     * @param close the single-linkage groups at the wider threshold {@code closeSnps}
     * @param snps the SNP distances used for clustering
     * @param tree builds the tree of some genomes from those distances
     */
    public record Linkage(
            int threshold,
            boolean keepsDense,
            List<Boolean> sound,
            List<List<Integer>> clusters,
            long closeSnps,
            List<List<Integer>> close,
            CoreReport.Distance snps,
            Function<List<Integer>, Phylogeny> tree) {}

    private final Linkage linkage;
    private final List<String> names;
    private final List<List<Integer>> clusters;

    /** For each genome, its cluster's number from 1, or 0 if it is in no cluster. */
    private final int[] numbers;

    ClusterSection(Linkage linkage, List<String> names) {
        this.linkage = linkage;
        this.names = names;
        clusters =
                linkage.clusters.stream().filter(cluster -> cluster.size() > 1).toList();
        numbers = new int[names.size()];
        for (int cluster = 0; cluster < clusters.size(); cluster++) {
            for (int genome : clusters.get(cluster)) {
                numbers[genome] = cluster + 1;
            }
        }
    }

    int numberOf(int genome) {
        return numbers[genome];
    }

    /** Returns whether all genomes form one close group, so that its figure already shows them all. */
    boolean drawsAll() {
        return linkage.close.size() == 1 && names.size() >= LEAST_DRAWN;
    }

    String headline() {
        return (clusters.isEmpty() ? "No cluster" : Markup.count(clusters.size(), "cluster")) + " among "
                + Markup.count(names.size(), "genome");
    }

    String table() {
        long alone = Arrays.stream(numbers).filter(number -> number == 0).count();
        String rule = "<p>A cluster is a chain of genomes, each at most <b>" + Markup.count(linkage.threshold, "SNP")
                + "</b> from the next. SNPs in dense stretches, as recombination leaves them, "
                + (linkage.keepsDense ? "count too" : "do not count") + ". "
                + (alone == 0
                        ? "Every genome is in a cluster"
                        : Markup.count(alone, "genome") + (alone == 1 ? " is" : " are") + " in no cluster")
                + "."
                + (linkage.sound.contains(false)
                        ? " An outlier links nothing, and is not counted as the nearest other genome."
                        : "")
                + "</p>";
        return clusters.isEmpty()
                ? rule
                : rule
                        + "<div class=\"tall\"><table id=\"clusters\"><thead><tr><th>Cluster</th><th class=\"n\">Genomes</th>"
                        + "<th class=\"n\">SNPs within</th><th class=\"n\">To the nearest other genome</th><th>Members</th></tr></thead><tbody>\n"
                        + clusters.stream().map(this::row).collect(Collectors.joining()) + "</tbody></table></div>";
    }

    private String row(List<Integer> cluster) {
        int number = numbers[cluster.getFirst()];
        LongSummaryStatistics outside = new LongSummaryStatistics();
        for (int member : cluster) {
            IntStream.range(0, names.size())
                    .filter(other -> numbers[other] != number && linkage.sound.get(other))
                    .mapToLong(other -> linkage.snps.between(member, other))
                    .filter(snps -> snps >= 0)
                    .forEach(outside);
        }
        return "<tr><th scope=\"row\"><span class=\"chip\" style=\"background:" + TreeFigure.colour(number)
                + "\"></span>" + number
                + "</th>" + Page.number(cluster.size()) + "<td class=\"n\">" + Markup.range(within(cluster)) + "</td>"
                + (outside.getCount() == 0 ? "<td></td>" : Page.number(outside.getMin())) + "<td>" + members(cluster)
                + "</td></tr>\n";
    }

    private LongSummaryStatistics within(List<Integer> genomes) {
        return among(genomes).statistics(genomes.size());
    }

    private CoreReport.Distance among(List<Integer> genomes) {
        return (first, second) -> linkage.snps.between(genomes.get(first), genomes.get(second));
    }

    private String members(List<Integer> cluster) {
        if (cluster.size() <= SHOWN_NAMES) {
            return joined(cluster);
        }
        int shown = SHOWN_NAMES / 2;
        return joined(cluster.subList(0, shown)) + "<details><summary>" + Markup.number(cluster.size() - shown)
                + " more</summary>" + joined(cluster.subList(shown, cluster.size())) + "</details>";
    }

    private String joined(List<Integer> genomes) {
        return Markup.escape(genomes.stream().map(names::get).collect(Collectors.joining(", ")));
    }

    /**
     * Returns the HTML of a figure for each close group. A group too large to show names also gets a figure for each of
     * its clusters.
     */
    String figures() {
        List<List<Integer>> groups = linkage.close.stream()
                .filter(group -> group.size() >= LEAST_DRAWN)
                .toList();
        if (groups.isEmpty()) {
            return "";
        }
        StringBuilder figures =
                new StringBuilder("<h2>Close genomes</h2><p>Each group of genomes that are linked within "
                        + Markup.number(linkage.closeSnps)
                        + " SNPs has its own tree and colours, by the SNPs that the clusters count."
                        + (groups.size() > MOST_FIGURES
                                ? " The " + MOST_FIGURES + " largest of " + groups.size() + " groups are drawn."
                                : "")
                        + "</p>");
        Set<Integer> unnamed = new HashSet<>();
        for (int i = 0; i < Math.min(MOST_FIGURES, groups.size()); i++) {
            figures.append(figure("Group " + (char) ('A' + i), groups.get(i), i < OPEN_FIGURES));
            unnamed.addAll(groups.get(i).size() > HeatMap.MOST_NAMED ? groups.get(i) : List.of());
        }
        clusters.stream()
                .filter(cluster -> cluster.size() >= LEAST_DRAWN
                        && unnamed.contains(cluster.getFirst())
                        && !groups.contains(cluster))
                .limit(MOST_FIGURES)
                .forEach(cluster -> figures.append(figure("Cluster " + numbers[cluster.getFirst()], cluster, false)));
        return figures.toString();
    }

    private String figure(String title, List<Integer> genomes, boolean isOpen) {
        List<TreeFigure.Leaf> leaves = genomes.stream()
                .map(genome -> new TreeFigure.Leaf(names.get(genome), false, numbers[genome]))
                .toList();
        LongSummaryStatistics within = within(genomes);
        TreeFigure tree = new TreeFigure(linkage.tree.apply(genomes), leaves, 1, TreeFigure.Words.OF_SNPS);
        return "<details class=\"group\"" + (isOpen ? " open" : "") + "><summary><b>" + title + "</b>: "
                + Markup.count(genomes.size(), "genome") + ", " + Markup.range(within) + " SNPs apart</summary>"
                + new HeatMap(tree, among(genomes), within.getMax()).draw() + "</details>\n";
    }
}
