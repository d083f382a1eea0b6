package dev.tammar.report.internal;

import dev.tammar.core.internal.Phylogeny;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Draws a phylogenetic tree as SVG fragments, from left to right with one leaf in each row. */
final class TreeFigure {
    static final int WIDTH = 300;

    /** The height in pixels reserved below the tree for the scale bar. */
    static final int FOOT = 44;

    private static final int MARGIN = 4;
    private static final int LONGEST_LABEL = 32;
    private static final double LETTER_WIDTH = 7.8;

    /** The colours of the largest clusters: Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final List<String> CLUSTER_COLOURS =
            List.of("#d55e00", "#009e73", "#cc79a7", "#0072b2", "#e69f00", "#56b4e9");

    /** The hue step, in degrees, for further clusters. It never repeats a hue, and keeps consecutive ones far apart. */
    private static final double GOLDEN_ANGLE = 137.508;

    private static final int PURPLE_HUE = 270;

    private static final int MARK_WIDTH = 10;
    private static final int NAMED_ROW = 16;

    /** The unit of the scale, and the name of a cluster by its number. */
    record Words(String unit, IntFunction<String> cluster) {
        static final Words OF_SNPS = new Words("SNP", number -> "cluster " + number);
    }

    /** One genome in the tree. {@code cluster} is its cluster's number, or 0 if it is in none. */
    record Leaf(String name, boolean isOutlier, int cluster) {}

    private final Phylogeny tree;
    private final List<Leaf> genomes;
    private final List<Integer> leaves;
    private final double[] depths;

    /** Each node's vertical position, in rows. An inner node lies midway between its first and last child. */
    private final double[] heights;

    private final double deepest;
    private final long unitsPerLength;
    private final Words words;

    /** Roots the tree at its midpoint and lays it out. A branch length of 1 stands for {@code unitsPerLength} on the scale bar. */
    TreeFigure(Phylogeny unrooted, List<Leaf> genomes, long unitsPerLength, Words words) {
        this.words = words;
        this.tree = unrooted.midpointRooted();
        this.genomes = genomes;
        this.unitsPerLength = unitsPerLength;
        List<Integer> nodes = tree.preOrder();
        leaves = nodes.stream().filter(node -> node < tree.leafCount()).toList();
        depths = tree.depths();
        deepest = Arrays.stream(depths).max().orElseThrow();
        heights = new double[depths.length];
        for (int row = 0; row < leaves.size(); row++) {
            heights[leaves.get(row)] = row + 0.5;
        }
        for (int node : nodes.reversed()) {
            List<Integer> children = tree.children(node);
            if (!children.isEmpty()) {
                heights[node] = (heights[children.getFirst()] + heights[children.getLast()]) / 2;
            }
        }
    }

    /** Returns the leaves in drawing order, from top to bottom. */
    List<Integer> leaves() {
        return leaves;
    }

    /** Returns the SVG of the branches, the cluster marks, and a scale bar. */
    String branches(double rowHeight) {
        StringBuilder path = new StringBuilder("<path stroke-width=\"" + (rowHeight < 3 ? "0.6" : "1.2") + "\" d=\"");
        for (int node = 0; node < depths.length; node++) {
            int parent = tree.parent(node);
            if (parent != Phylogeny.NO_PARENT) {
                path.append("M" + x(depths[parent]) + " " + Page.decimal(heights[parent] * rowHeight, 1));
                path.append("V" + Page.decimal(heights[node] * rowHeight, 1) + "H" + x(depths[node]));
            }
        }
        return path + "\"/>" + marks(rowHeight) + scale(Math.round(leaves.size() * rowHeight) + 14);
    }

    /** Returns a cluster's CSS colour. Clusters beyond the palette get new hues, alternately dark and light. */
    static String colour(int cluster) {
        int beyond = cluster - 1 - CLUSTER_COLOURS.size();
        return beyond < 0
                ? CLUSTER_COLOURS.get(cluster - 1)
                : "hsl(" + Page.decimal((PURPLE_HUE + GOLDEN_ANGLE * beyond) % 360, 1) + ",60%,"
                        + (beyond % 2 == 0 ? 32 : 72) + "%)";
    }

    /** Returns the SVG of a coloured bar beside each run of leaves that are in the same cluster. */
    private String marks(double rowHeight) {
        StringBuilder marks = new StringBuilder();
        for (int row = 0, end = 0; row < leaves.size(); row = end) {
            int cluster = genomes.get(leaves.get(row)).cluster;
            while (end < leaves.size() && genomes.get(leaves.get(end)).cluster == cluster) {
                end++;
            }
            if (cluster > 0) {
                marks.append("<rect x=\"" + (WIDTH - MARGIN - MARK_WIDTH) + "\" y=\"" + Page.decimal(row * rowHeight, 1)
                        + "\" width=\""
                        + MARK_WIDTH + "\" height=\"" + Page.decimal((end - row) * rowHeight, 1) + "\" fill=\""
                        + colour(cluster)
                        + "\"><title>" + Markup.escape(words.cluster.apply(cluster)) + "</title></rect>");
            }
        }
        return marks.toString();
    }

    private String scale(long y) {
        long units = Markup.tickStep(Math.round(deepest * unitsPerLength), 5);
        return units > deepest * unitsPerLength
                ? ""
                : "<path d=\"M" + MARGIN + " " + y + "H" + x((double) units / unitsPerLength) + "\"/><text x=\""
                        + MARGIN
                        + "\" y=\"" + (y + 17) + "\">" + Markup.count(units, words.unit)
                        + "</text>";
    }

    private String x(double depth) {
        return Page.decimal(MARGIN + (deepest == 0 ? 0 : depth / deepest * (WIDTH - 4 * MARGIN - MARK_WIDTH)), 1);
    }

    /** Returns the SVG of the leaf names, in a column right of the tree, with a dotted line from each leaf. */
    String labels(double rowHeight) {
        StringBuilder labels = new StringBuilder();
        for (int leaf : leaves) {
            String y = Page.decimal(heights[leaf] * rowHeight, 1);
            labels.append("<path opacity=\".2\" stroke-dasharray=\"2\" d=\"M" + x(depths[leaf]) + " " + y + "H"
                    + (WIDTH - MARGIN - MARK_WIDTH) + "\"/>");
            labels.append("<text x=\"" + WIDTH + "\" y=\"" + y + "\" dy=\".35em\"" + label(leaf));
        }
        return labels.toString();
    }

    /**
     * Completes an SVG {@code text} tag that the caller has opened: the outlier class if any, the leaf's name, and its
     * tooltip.
     */
    String label(int leaf) {
        String name = genomes.get(leaf).name;
        return (genomes.get(leaf).isOutlier ? " class=\"odd\">" : ">")
                + Markup.escape(Markup.shorten(name, LONGEST_LABEL)) + "<title>" + Markup.escape(name)
                + (genomes.get(leaf).cluster == 0
                        ? ""
                        : ", " + Markup.escape(words.cluster.apply(genomes.get(leaf).cluster)))
                + "</title></text>\n";
    }

    int labelWidth() {
        int letters =
                genomes.stream().mapToInt(genome -> genome.name.length()).max().orElseThrow();
        return (int) (LETTER_WIDTH * (Math.min(letters, LONGEST_LABEL) + 2));
    }

    /** The tree once more, folded away, for a figure with too many genomes to name them. */
    String withEveryName() {
        long height = (long) NAMED_ROW * leaves.size() + FOOT;
        return "<details><summary>The tree with every genome's name</summary>"
                + Markup.svg("The tree", WIDTH + labelWidth(), height, branches(NAMED_ROW) + labels(NAMED_ROW))
                + "</details>";
    }
}
