package dev.tammar.report.internal;

import dev.tammar.core.internal.Phylogeny;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Builds the HTML report of {@code pangenome}, from the template pangenome-report.html. */
public record PangenomeReport(
        List<Genome> genomes,
        List<Group> groups,
        List<PresenceMap.Segment> segments,
        int minLength,
        double minIdentity) {
    /** The number of best segments that the page lists for each group. */
    public static final int SHOWN_SEGMENTS = 5;

    private static final int SHOWN_GROUPS = 50;

    /** A segment is soft core if at least this fraction of the genomes have it, as in Roary. */
    private static final double SOFT_CORE = 0.95;

    /** A segment in a smaller fraction of the genomes than this is cloud, and no longer shell. */
    private static final double SHELL = 0.15;

    /**
     * One row of the table of genomes.
     *
     * @param group the number of its group, from 1, or 0 for none
     * @param located the fraction of its bases that lie in a segment
     * @param unique the total length of the segments that no other genome has
     */
    public record Genome(
            String name,
            int group,
            boolean isOutlier,
            int contigs,
            long bases,
            double located,
            long accessory,
            long unique) {}

    /**
     * A group of genomes, with the number of segments that distinguish it from the others, and the best of those
     * segments.
     */
    public record Group(String name, int members, int others, int segments, List<Difference> best) {}

    public record Difference(String segment, long length, boolean isPresent, int members, int others, String pValue) {}

    public String fill(Phylogeny tree, GrowthPlot growth, List<String> warnings, String version) {
        int count = genomes.size();
        long all = bases(1, count);
        return new Page()
                .with("genomes", count)
                .with("minLength", minLength)
                .with(
                        "identity",
                        BigDecimal.valueOf(minIdentity).movePointRight(2).toPlainString())
                .with("bases", all)
                .with("core", bases(count, count))
                .with("accessory", bases(1, count - 1))
                .with("segments", segments.size())
                .with(
                        "warnings",
                        warnings.stream()
                                .map(warning -> "<aside>Warning: " + Markup.escape(warning) + ".</aside>\n")
                                .collect(Collectors.joining()))
                .with("classes", classes())
                .with("growth", growth.draw())
                .with("presence", presence(tree))
                .with(
                        "groups",
                        groups.isEmpty()
                                ? ""
                                : new Page()
                                        .with("rows", groupRows())
                                        .with("shown", SHOWN_SEGMENTS)
                                        .fill("pangenome-groups.html"))
                .with("open", count <= HeatMap.MOST_NAMED ? " open" : "")
                .with("rows", genomes.stream().map(PangenomeReport::genomeRow).collect(Collectors.joining()))
                .with("version", version)
                .fill("pangenome-report.html");
    }

    private List<PresenceMap.Segment> heldBy(int fewest, int most) {
        return segments.stream()
                .filter(segment -> segment.holders() >= fewest && segment.holders() <= most)
                .toList();
    }

    private long bases(int fewest, int most) {
        return heldBy(fewest, most).stream()
                .mapToLong(PresenceMap.Segment::length)
                .sum();
    }

    private String classes() {
        int count = genomes.size();
        int softCore = (int) Math.ceil(SOFT_CORE * count);
        int shell = Math.max(2, (int) Math.ceil(SHELL * count));
        return classRow("Core", count, count)
                + classRow("Soft core", softCore, count - 1)
                + classRow("Shell", shell, softCore - 1)
                + classRow("Cloud", 2, shell - 1)
                + classRow("Unique", 1, 1);
    }

    /**
     * Returns the table row of the segments that {@code fewest} to {@code most} genomes have. With few genomes that
     * range may be empty, and then there is no row.
     */
    private String classRow(String name, int fewest, int most) {
        if (fewest > most) {
            return "";
        }
        double share = (double) bases(fewest, most) / Math.max(1, bases(1, genomes.size()));
        return "<tr>" + Page.text(name)
                + Page.text(Markup.range(LongStream.of(fewest, most).summaryStatistics()))
                + Page.number(heldBy(fewest, most).size()) + Page.number(bases(fewest, most)) + Page.percent(share, 1)
                + "<td>"
                + (share == 0 ? "" : "<div class=\"bar\" style=\"width:" + Page.decimal(100 * share, 1) + "%\"></div>")
                + "</td></tr>\n";
    }

    private String presence(Phylogeny tree) {
        List<PresenceMap.Segment> accessory = heldBy(1, genomes.size() - 1);
        if (accessory.isEmpty()) {
            return "<p>All genomes have the same segments.</p>";
        }
        List<TreeFigure.Leaf> leaves = genomes.stream()
                .map(genome -> new TreeFigure.Leaf(genome.name, genome.isOutlier, genome.group))
                .toList();
        TreeFigure.Words words = new TreeFigure.Words("base", group -> "group " + groups.get(group - 1).name);
        String key = IntStream.range(0, Math.min(groups.size(), SHOWN_GROUPS))
                .mapToObj(group -> "<span>" + marked(group) + "</span>")
                .collect(Collectors.joining(" "));
        return (key.isEmpty() ? "" : "<p id=\"key\">Groups: " + key + "</p>")
                + new PresenceMap(new TreeFigure(tree, leaves, 1, words), accessory).draw();
    }

    private String marked(int group) {
        return "<i style=\"background:" + TreeFigure.colour(group + 1) + "\"></i>"
                + Markup.escape(groups.get(group).name);
    }

    private String groupRows() {
        StringBuilder rows = new StringBuilder();
        for (int number = 0; number < Math.min(groups.size(), SHOWN_GROUPS); number++) {
            Group group = groups.get(number);
            rows.append("<tr><th rowspan=\"" + Math.max(1, group.best.size()) + "\">" + marked(number) + "<br><small>"
                    + Markup.count(group.segments, "segment") + " in all</small></th>");
            rows.append(
                    group.best.isEmpty()
                            ? "<td colspan=\"6\">No segment sets it apart.</td>"
                            : group.best.stream()
                                    .map(found -> cells(group, found))
                                    .collect(Collectors.joining("</tr>\n<tr>")));
            rows.append("</tr>\n");
        }
        if (groups.size() > SHOWN_GROUPS) {
            rows.append("<tr><td colspan=\"7\">" + Markup.count(groups.size() - SHOWN_GROUPS, "more group")
                    + "</td></tr>\n");
        }
        return rows.toString();
    }

    private static String cells(Group group, Difference found) {
        return Page.text(found.segment) + Page.number(found.length) + Page.text(found.isPresent ? "present" : "absent")
                + "<td class=\"n\">" + found.members + " of " + group.members + "</td><td class=\"n\">" + found.others
                + " of " + group.others
                + "</td><td class=\"n\">" + found.pValue + "</td>";
    }

    private static String genomeRow(Genome genome) {
        return (genome.isOutlier ? "<tr class=\"odd\">" : "<tr>") + Page.text(genome.name) + Page.number(genome.contigs)
                + Page.number(genome.bases) + Page.percent(genome.located, 1) + Page.number(genome.accessory)
                + Page.number(genome.unique) + "</tr>\n";
    }
}
