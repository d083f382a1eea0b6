package dev.tammar.report.internal;

import dev.tammar.core.internal.Phylogeny;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fills core-report.html. */
public final class CoreReport {
    private static final int BINS = 600;
    private static final int TRACK_HEIGHT = 40;
    private static final int SHOWN_REGIONS = 15;
    private static final int SHOWN_NAMES = 4;
    private static final Map<String, String> MEANINGS = Map.of(
            "distant", "Another species or a far lineage. Check the sample's identity.",
            "incomplete", "Much of it is missing. Check its coverage and assembly.",
            "excess", "Much of it is left over. Check for a mixture or contamination.");

    /**
     * The core on its reference.
     *
     * @param positions those of the reference's text that are core
     * @param least how many genomes make a base core
     * @param whyEmpty if the core is empty, the cause and the cure
     */
    public record Core(Contigs contigs, BitArray positions, double share, long snps, int least, String whyEmpty) {}

    /**
     * A row of the table of genomes.
     *
     * @param nearest a name, or nothing
     * @param cost for an outlier, the bases that it takes from the core
     */
    public record Genome(
            String name,
            int contigs,
            long length,
            double aligned,
            double covered,
            double identity,
            String nearest,
            long nearestSnps,
            String status,
            long cost,
            boolean dropped) {
        boolean isOutlier() {
            return MEANINGS.containsKey(status);
        }
    }

    /** The SNPs between two of the genomes that were not dropped. */
    public interface Distance {
        long between(int first, int second);
    }

    private record Region(long start, long end, BitSet holders) {}

    private final Core core;
    private final List<Genome> genomes;
    private final List<String> kept;
    private final long bases;
    private final NavigableSet<Region> longest =
            new TreeSet<>(Comparator.<Region>comparingLong(region -> region.start - region.end)
                    .thenComparingLong(Region::start));
    private long regions;

    /** The first genome is the reference. */
    public CoreReport(Core core, List<Genome> genomes) {
        this.core = core;
        this.genomes = genomes;
        kept = genomes.stream()
                .filter(genome -> !genome.dropped)
                .map(Genome::name)
                .toList();
        bases = core.positions.count(0, core.positions.length());
    }

    /** Takes a region outside the core, and which of the genomes that were not dropped have it. */
    public void addAccessory(long start, long end, BitSet holders) {
        regions++;
        longest.add(new Region(start, end, (BitSet) holders.clone()));
        if (longest.size() > SHOWN_REGIONS) {
            longest.removeLast();
        }
    }

    public String fill(Phylogeny tree, Distance snps, String version) {
        LongSummaryStatistics distances = new LongSummaryStatistics();
        for (int first = 0; first < kept.size(); first++) {
            for (int second = 0; second < first; second++) {
                distances.accept(snps.between(first, second));
            }
        }
        boolean hasPairs = bases > 0 && kept.size() > 1;
        long binWidth = Math.ceilDiv(core.positions.length(), BINS);
        return new Page()
                .with("genomeCount", kept.size())
                .with("reference", Markup.escape(kept.getFirst()))
                .with(
                        "quorum",
                        core.least == kept.size() ? "every genome" : "at least " + core.least + " of the genomes")
                .with("outliers", outliers())
                .with("bases", bases)
                .with("share", Page.decimal(100 * core.share, 1))
                .with("snps", core.snps)
                .with(
                        "distanceRange",
                        hasPairs
                                ? Markup.number(distances.getMin()) + " to " + Markup.number(distances.getMax())
                                : "none")
                .with(
                        "figure",
                        hasPairs ? figure(tree, snps, distances.getMax()) : "<p>There is nothing to compare.</p>")
                .with("genomes", genomeRows())
                .with("binWidth", binWidth)
                .with("track", track(binWidth))
                .with("accessoryCount", regions)
                .with("accessory", longest.stream().map(this::regionRow).collect(Collectors.joining()))
                .with("version", version)
                .fill("core-report.html");
    }

    private String outliers() {
        List<Genome> outliers = genomes.stream().filter(Genome::isOutlier).toList();
        String empty = bases > 0 ? "" : "<p><b>The core is empty:</b> " + Markup.escape(core.whyEmpty) + ".</p>";
        if (outliers.isEmpty()) {
            return "<aside id=\"outliers\"" + (bases > 0 ? "" : " class=\"warning\"") + ">" + empty
                    + "<b>No outliers.</b> No genome stands out from the others in how it aligns to the reference.</aside>";
        }
        return "<aside id=\"outliers\" class=\"warning\"><b>" + Markup.number(outliers.size())
                + (outliers.size() == 1 ? " outlier" : " outliers") + "</b>" + empty
                + "<div class=\"scroll\"><table><thead><tr><th>Genome</th><th>Status</th><th class=\"n\">Aligned</th>"
                + "<th class=\"n\">Covers</th><th class=\"n\">Core bases lost to it</th><th>Meaning</th><th></th></tr></thead><tbody>\n"
                + outliers.stream().map(this::outlierRow).collect(Collectors.joining())
                + "</tbody></table></div></aside>";
    }

    private String outlierRow(Genome genome) {
        boolean isReference = genome.equals(genomes.getFirst());
        String cure = isReference
                ? "Name another <code>--reference</code>"
                : genome.dropped ? "Left out below" : "Kept; see <code>--drop-outliers</code>";
        return "<tr>" + nameAndStatus(genome) + Page.percent(genome.aligned, 1) + Page.percent(genome.covered, 1)
                + (isReference ? "<td></td>" : Page.number(genome.cost))
                + Page.text(MEANINGS.getOrDefault(genome.status, ""))
                + "<td>" + cure + "</td></tr>\n";
    }

    private static String nameAndStatus(Genome genome) {
        return "<th scope=\"row\">" + Markup.escape(genome.name) + "</th><td"
                + (genome.isOutlier() ? " class=\"odd\">" : ">") + genome.status + "</td>";
    }

    private String figure(Phylogeny tree, Distance snps, long greatest) {
        Set<String> outliers =
                genomes.stream().filter(Genome::isOutlier).map(Genome::name).collect(Collectors.toSet());
        return "<p>The neighbour-joining tree, rooted at its midpoint, and the core SNPs between each two genomes in the tree's"
                + " order. A dark block is a cluster of close genomes. Recombination is not filtered out.</p>"
                + new HeatMap(new TreeFigure(tree, kept, outliers, bases), snps, greatest).draw();
    }

    private String genomeRows() {
        return genomes.stream()
                .sorted(Comparator.comparing(genome -> !genome.isOutlier()))
                .map(genome -> "<tr>" + nameAndStatus(genome) + Page.number(genome.contigs) + Page.number(genome.length)
                        + Page.percent(genome.aligned, 1) + Page.percent(genome.covered, 1)
                        + Page.percent(genome.identity, 3)
                        + Page.text(genome.nearest)
                        + (genome.nearest.isEmpty() ? "<td></td>" : Page.number(genome.nearestSnps))
                        + "</tr>\n")
                .collect(Collectors.joining());
    }

    private String track(long binWidth) {
        long length = core.positions.length();
        long bins = Math.ceilDiv(length, binWidth);
        StringBuilder svg = new StringBuilder(
                "<svg id=\"track\" role=\"img\" aria-label=\"The core along the reference\" viewBox=\"0 0 "
                        + bins + " " + (TRACK_HEIGHT + 8) + "\" preserveAspectRatio=\"none\"><rect width=\"" + bins
                        + "\" height=\""
                        + TRACK_HEIGHT + "\"/><path class=\"core\" d=\"M0 " + TRACK_HEIGHT);
        for (long start = 0; start < length; start += binWidth) {
            long end = Math.min(length, start + binWidth);
            double share = (double) core.positions.count(start, end) / (end - start);
            svg.append("V" + Math.round(TRACK_HEIGHT * (1 - share)) + "h1");
        }
        svg.append("V" + TRACK_HEIGHT + "z\"/><path class=\"joins\" d=\"");
        IntStream.range(1, core.contigs.count())
                .mapToLong(contig -> core.contigs.start(contig) / binWidth)
                .distinct()
                .forEach(bin -> svg.append("M" + bin + " " + TRACK_HEIGHT + "v8"));
        return svg + "\"/></svg>";
    }

    private String regionRow(Region region) {
        int contig = core.contigs.contigAt(region.start);
        long offset = core.contigs.start(contig);
        int count = region.holders.cardinality();
        boolean mostHaveIt = 2 * count > kept.size();
        List<String> few = IntStream.range(0, kept.size())
                .filter(genome -> region.holders.get(genome) != mostHaveIt)
                .mapToObj(kept::get)
                .toList();
        String which = few.isEmpty()
                ? (mostHaveIt ? "All" : "None")
                : (mostHaveIt ? "All but " : "")
                        + String.join(", ", few.subList(0, Math.min(few.size(), SHOWN_NAMES)))
                        + (few.size() > SHOWN_NAMES ? " and " + (few.size() - SHOWN_NAMES) + " more" : "");
        return "<tr>" + Page.text(core.contigs.name(contig)) + Page.number(region.start - offset + 1)
                + Page.number(region.end - offset) + Page.number(region.end - region.start) + Page.number(count)
                + Page.text(which) + "</tr>\n";
    }
}
