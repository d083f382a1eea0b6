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
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds the HTML report of {@code core}, from the template core-report.html. */
public final class CoreReport {
    private static final int SHOWN_REGIONS = 15;
    private static final int SHOWN_NAMES = 4;
    private static final Map<String, String> MEANINGS = Map.of(
            "distant",
            "Another species or a far lineage. Check the sample's identity.",
            "incomplete",
            "Much of it is missing. Check its coverage and assembly.",
            "excess",
            "Much of it is left over. Check for a mixture or contamination.",
            "fragmented",
            "Much of it is on contigs too short to give a SNP. Check its assembly, or give its reads.",
            "thin",
            "Its reads are too few. Sequence it more deeply.",
            "mixed",
            "It holds two strains. Sequence a single colony.");

    /**
     * The core genome, as the report needs it.
     *
     * @param positions the reference positions that are core
     * @param share the fraction of the reference that is core
     * @param least the number of genomes that must have a base for it to be core
     * @param whyEmpty if the core is empty, the reason and what to do about it
     */
    public record Core(Contigs contigs, BitArray positions, double share, long snps, int least, String whyEmpty) {}

    /**
     * One row of the table of genomes.
     *
     * @param nearest the name of the nearest other genome, or an empty string
     * @param cost for an outlier, the number of bases by which it shrinks the core
     */
    public record Genome(
            String name,
            int contigs,
            long length,
            Optional<Reads> reads,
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

    /** Gives the SNP distance between two genomes that were not dropped. It is negative if they cannot be compared. */
    public interface Distance {
        long between(int first, int second);

        /** Summarises the distances of all comparable pairs among the first {@code genomes} genomes. */
        default LongSummaryStatistics statistics(int genomes) {
            return IntStream.range(0, genomes)
                    .boxed()
                    .flatMapToLong(first -> IntStream.range(0, first).mapToLong(second -> between(first, second)))
                    .filter(snps -> snps >= 0)
                    .summaryStatistics();
        }
    }

    /** The median depth, and the number of sites with two alleles, of a sample that was given as reads. */
    public record Reads(long depth, long mixedSites) {}

    private record Region(long start, long end, BitSet holders) {}

    private final Core core;
    private final List<Genome> genomes;
    private final List<String> kept;
    private final List<String> toAlignAgain;
    private final long bases;
    private final NavigableSet<Region> longest =
            new TreeSet<>(Comparator.<Region>comparingLong(region -> region.start - region.end)
                    .thenComparingLong(Region::start));
    private long regions;

    /**
     * Starts a report. The first genome is the reference. {@code toAlignAgain} names the genomes whose part files are
     * from an earlier version.
     */
    public CoreReport(Core core, List<Genome> genomes, List<String> toAlignAgain) {
        this.toAlignAgain = toAlignAgain;
        this.core = core;
        this.genomes = genomes;
        kept = genomes.stream()
                .filter(genome -> !genome.dropped)
                .map(Genome::name)
                .toList();
        bases = core.positions.count(0, core.positions.length());
    }

    /**
     * Adds an accessory (non-core) region of the reference. {@code holders} are the genomes, among those not dropped,
     * that have it.
     */
    public void addAccessory(long start, long end, BitSet holders) {
        regions++;
        longest.add(new Region(start, end, (BitSet) holders.clone()));
        if (longest.size() > SHOWN_REGIONS) {
            longest.removeLast();
        }
    }

    /** Returns the page's HTML. The branch lengths of {@code tree} are substitutions per base. */
    public String fill(
            Phylogeny tree, Distance snps, ClusterSection.Linkage linkage, ReferenceTracks tracks, String version) {
        LongSummaryStatistics distances = snps.statistics(kept.size());
        ClusterSection clusters = new ClusterSection(linkage, kept);
        return new Page()
                .with("headline", clusters.headline())
                .with("reference", Markup.escape(kept.getFirst()))
                .with(
                        "quorum",
                        core.least == kept.size() ? "every genome" : "at least " + core.least + " of the genomes")
                .with("clusters", clusters.table())
                .with("outliers", outliers())
                .with("close", clusters.figures())
                .with("bases", bases)
                .with("share", Page.decimal(100 * core.share, 1))
                .with("snps", core.snps)
                .with("distanceRange", Markup.range(distances))
                .with(
                        "figure",
                        distances.getCount() > 0
                                ? figure(tree, snps, distances.getMax(), clusters)
                                : "<p>There is nothing to compare.</p>")
                .with("readColumns", hasReads() ? "<th class=\"n\">Depth</th><th class=\"n\">Mixed sites</th>" : "")
                .with("genomes", genomeRows())
                .with("tracks", tracks.draw())
                .with("dense", tracks.denseTable(this::which))
                .with("accessoryCount", regions)
                .with(
                        "accessory",
                        longest.stream()
                                .map(region -> "<tr>" + tracks.rangeCells(region.start, region.end)
                                        + Page.number(region.holders.cardinality()) + Page.text(which(region.holders))
                                        + "</tr>\n")
                                .collect(Collectors.joining()))
                .with("version", version)
                .fill("core-report.html");
    }

    private String outliers() {
        List<Genome> outliers = genomes.stream().filter(Genome::isOutlier).toList();
        String notes = (bases > 0 ? "" : "<p><b>The core is empty:</b> " + Markup.escape(core.whyEmpty) + ".</p>")
                + (toAlignAgain.isEmpty()
                        ? ""
                        : "<p><b>To align again:</b> " + Markup.escape(String.join(", ", toAlignAgain))
                                + ". An earlier version wrote their parts, so their distances may be too high.</p>");
        if (outliers.isEmpty()) {
            return "<aside id=\"outliers\"" + (notes.isEmpty() ? "" : " class=\"warning\"") + ">" + notes
                    + "<b>No outliers.</b> No genome stands out from the others in how it aligns to the reference.</aside>";
        }
        return "<aside id=\"outliers\" class=\"warning\"><b>" + Markup.number(outliers.size())
                + (outliers.size() == 1 ? " outlier" : " outliers") + "</b>" + notes
                + "<div class=\"scroll\"><table><thead><tr><th>Genome</th><th>Status</th><th class=\"n\">Aligned</th>"
                + "<th class=\"n\">Covers</th><th class=\"n\">Core bases lost to it</th><th>Meaning</th><th></th></tr></thead><tbody>\n"
                + outliers.stream().map(this::outlierRow).collect(Collectors.joining())
                + "</tbody></table></div></aside>";
    }

    private String outlierRow(Genome genome) {
        boolean isReference = genome.equals(genomes.getFirst());
        String cure = isReference
                ? "Name another <code>--reference</code>"
                : genome.dropped ? "Left out below" : "In no cluster; see <code>--drop-outliers</code>";
        return "<tr>" + nameAndStatus(genome) + Page.percent(genome.aligned, 1) + Page.percent(genome.covered, 1)
                + (isReference ? "<td></td>" : Page.number(genome.cost))
                + Page.text(MEANINGS.getOrDefault(genome.status, ""))
                + "<td>" + cure + "</td></tr>\n";
    }

    private static String nameAndStatus(Genome genome) {
        return "<th scope=\"row\">" + Markup.escape(genome.name) + "</th><td"
                + (genome.isOutlier() ? " class=\"odd\">" : ">") + genome.status + "</td>";
    }

    private String figure(Phylogeny tree, Distance snps, long greatest, ClusterSection clusters) {
        List<Genome> drawn = genomes.stream().filter(genome -> !genome.dropped).toList();
        List<TreeFigure.Leaf> leaves = IntStream.range(0, drawn.size())
                .mapToObj(leaf -> new TreeFigure.Leaf(
                        drawn.get(leaf).name, drawn.get(leaf).isOutlier(), clusters.numberOf(leaf)))
                .toList();
        // The scale bar converts branch lengths to SNPs, using the bases that the median genome covers.
        double covered = drawn.stream().mapToDouble(Genome::covered).sorted().toArray()[drawn.size() / 2];
        long usualBases = Math.max(1, Math.round(covered * genomes.getFirst().length));
        String figure =
                "<p>The neighbour-joining tree, rooted at its midpoint, and all SNPs between each two genomes, those of dense"
                        + " stretches too. A grey cell is of two genomes that share too little to be compared.</p>"
                        + new HeatMap(
                                        new TreeFigure(tree, leaves, usualBases, TreeFigure.Words.OF_SNPS),
                                        snps,
                                        greatest)
                                .draw();
        return clusters.drawsAll()
                ? "<details><summary>The tree and the heat map of all SNPs</summary>" + figure + "</details>"
                : figure;
    }

    private boolean hasReads() {
        return genomes.stream().anyMatch(genome -> genome.reads.isPresent());
    }

    private String sizeCells(Genome genome) {
        String twoEmpty = "<td></td><td></td>";
        return genome.reads
                .map(reads -> twoEmpty + Page.number(reads.depth) + Page.number(reads.mixedSites))
                .orElse(Page.number(genome.contigs) + Page.number(genome.length) + (hasReads() ? twoEmpty : ""));
    }

    private String genomeRows() {
        return genomes.stream()
                .sorted(Comparator.comparing(genome -> !genome.isOutlier()))
                .map(genome -> "<tr>" + nameAndStatus(genome) + sizeCells(genome)
                        + Page.percent(genome.aligned, 1) + Page.percent(genome.covered, 1)
                        + Page.percent(genome.identity, 3)
                        + Page.text(genome.nearest)
                        + (genome.nearest.isEmpty() ? "<td></td>" : Page.number(genome.nearestSnps))
                        + "</tr>\n")
                .collect(Collectors.joining());
    }

    /** Lists the names of a set of genomes. If it has more than half of them, lists the others after "All but". */
    private String which(BitSet some) {
        boolean areMost = 2 * some.cardinality() > kept.size();
        List<String> few = IntStream.range(0, kept.size())
                .filter(genome -> some.get(genome) != areMost)
                .mapToObj(kept::get)
                .toList();
        if (few.isEmpty()) {
            return areMost ? "All" : "None";
        }
        return (areMost ? "All but " : "")
                + String.join(", ", few.subList(0, Math.min(few.size(), SHOWN_NAMES)))
                + (few.size() > SHOWN_NAMES ? " and " + (few.size() - SHOWN_NAMES) + " more" : "");
    }
}
