package dev.tammar.report.internal;

import dev.tammar.core.internal.Phylogeny;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Draws a tree from left to right, a leaf a row, as the parts of an SVG. */
final class TreeFigure {
    static final int WIDTH = 300;

    /** Room for the scale bar. */
    static final int FOOT = 44;

    private static final int MARGIN = 4;
    private static final int LONGEST_LABEL = 32;
    private static final double LETTER_WIDTH = 7.8;

    private final Phylogeny tree;
    private final List<String> names;
    private final Set<String> outliers;
    private final List<Integer> leaves;
    private final double[] depths;

    /** In rows; an inner node lies midway between its outermost children. */
    private final double[] heights;

    private final double deepest;
    private final long coreBases;

    /** The tree's lengths are substitutions a base of the core. */
    TreeFigure(Phylogeny unrooted, List<String> names, Set<String> outliers, long coreBases) {
        this.tree = unrooted.midpointRooted();
        this.names = names;
        this.outliers = outliers;
        this.coreBases = coreBases;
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

    /** From top to bottom. */
    List<Integer> leaves() {
        return leaves;
    }

    /** The branches, and below them a scale in SNPs. */
    String branches(double rowHeight) {
        StringBuilder path = new StringBuilder("<path stroke-width=\"" + (rowHeight < 3 ? "0.6" : "1.2") + "\" d=\"");
        for (int node = 0; node < depths.length; node++) {
            int parent = tree.parent(node);
            if (parent != Phylogeny.NO_PARENT) {
                path.append("M" + x(depths[parent]) + " " + Page.decimal(heights[parent] * rowHeight, 1));
                path.append("V" + Page.decimal(heights[node] * rowHeight, 1) + "H" + x(depths[node]));
            }
        }
        return path + "\"/>" + scale(Math.round(leaves.size() * rowHeight) + 14);
    }

    private String scale(long y) {
        long snps = Markup.tickStep(Math.round(deepest * coreBases), 5);
        return snps > deepest * coreBases
                ? ""
                : "<path d=\"M" + MARGIN + " " + y + "H" + x((double) snps / coreBases) + "\"/><text x=\"" + MARGIN
                        + "\" y=\"" + (y + 17) + "\">" + Markup.number(snps) + (snps == 1 ? " SNP" : " SNPs")
                        + "</text>";
    }

    private String x(double depth) {
        return Page.decimal(MARGIN + (deepest == 0 ? 0 : depth / deepest * (WIDTH - 3 * MARGIN)), 1);
    }

    /** The names in a column right of the tree, each led to from its leaf. */
    String labels(double rowHeight) {
        StringBuilder labels = new StringBuilder();
        for (int leaf : leaves) {
            String y = Page.decimal(heights[leaf] * rowHeight, 1);
            labels.append("<path opacity=\".2\" stroke-dasharray=\"2\" d=\"M" + x(depths[leaf]) + " " + y + "H"
                    + (WIDTH - MARGIN) + "\"/>");
            labels.append("<text x=\"" + WIDTH + "\" y=\"" + y + "\" dy=\".35em\"" + label(leaf));
        }
        return labels.toString();
    }

    /** The rest of a text element that names a leaf, from its last attribute on. */
    String label(int leaf) {
        String name = names.get(leaf);
        return (outliers.contains(name) ? " class=\"odd\">" : ">") + Markup.escape(Markup.shorten(name, LONGEST_LABEL))
                + "<title>" + Markup.escape(name) + "</title></text>\n";
    }

    int labelWidth() {
        int letters = names.stream().mapToInt(String::length).max().orElseThrow();
        return (int) (LETTER_WIDTH * (Math.min(letters, LONGEST_LABEL) + 2));
    }
}
