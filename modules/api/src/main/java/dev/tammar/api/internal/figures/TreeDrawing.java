package dev.tammar.api.internal.figures;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.tree.internal.Texts;
import dev.tammar.tree.internal.Tree;
import java.nio.charset.StandardCharsets;

/** Writes a suffix tree in Graphviz's DOT. Leaves say where their suffix starts, and dashed arrows are suffix links. */
public final class TreeDrawing {
    /** Graphviz cannot lay out more in any useful time. */
    private static final long MAX_BASES = 10_000;

    private static final int EDGE_LETTERS = 20;

    private final Tree tree;
    private final Contigs contigs;
    private final StringBuilder dot = new StringBuilder();

    private TreeDrawing(Tree tree, Contigs contigs) {
        this.tree = tree;
        this.contigs = contigs;
    }

    /** Returns the number of nodes. */
    public static long write(Reference reference, Sink sink) {
        long bases = reference.text().countBases();
        if (bases > MAX_BASES) {
            throw new TammarException(reference.name() + ": a tree of " + Markup.number(bases)
                    + " bases is too large to" + " draw; give at most " + Markup.number(MAX_BASES)
                    + ", such as a region from 'export --fasta'");
        }
        reference.check();
        try (Tree tree = new Tree(reference.index(), 1)) {
            TreeDrawing drawing = new TreeDrawing(tree, reference.contigs());
            long nodes = drawing.draw();
            sink.write(drawing.dot.toString().getBytes(StandardCharsets.UTF_8));
            return nodes;
        }
    }

    private long draw() {
        dot.append("digraph suffixes {\n  rankdir=LR;\n  ordering=out;\n  node [shape=point, width=0.12];\n");
        long nodes = 1;
        long root = tree.root();
        dot.append("  n" + root + " [shape=circle, label=\"\"];\n");
        for (long node = tree.firstChild(root); node != Tree.NONE; node = tree.nextInPreOrder(root, node), nodes++) {
            dot.append("  n" + tree.parent(node) + " -> n" + node + " [label=" + quoted(edge(node)) + "];\n");
            if (tree.isLeaf(node)) {
                dot.append("  n" + node + " [shape=box, height=0.25, label=" + quoted(place(node)) + "];\n");
            } else if (tree.depth(node) > 1) {
                dot.append("  n" + node + " -> n" + tree.suffixLink(node)
                        + " [style=dashed, color=gray, constraint=false];\n");
            }
        }
        dot.append("}\n");
        return nodes;
    }

    private String edge(long node) {
        long above = tree.depth(tree.parent(node));
        long length = tree.depth(node) - above;
        String letters =
                Texts.letters(tree.index().text(), tree.position(node) + above, Math.min(length, EDGE_LETTERS));
        return letters + (length > EDGE_LETTERS ? "...(" + length + ")" : "") + (tree.isLeaf(node) ? "$" : "");
    }

    private String place(long leaf) {
        int contig = contigs.contigAt(tree.position(leaf));
        return contigs.uniqueName(contig) + ":" + (tree.position(leaf) - contigs.start(contig) + 1);
    }

    /** Graphviz reads backslashes and HTML entities in a label. */
    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
    }
}
