package dev.tammar.api;

import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.report.internal.TreeDrawing;
import dev.tammar.tree.internal.Tree;

/** Exports the suffix tree of a small genome as a Graphviz drawing, through {@link TreeDrawing}. */
final class TreeExport {
    private TreeExport() {}

    /** Writes the tree in DOT format, and returns the number of its nodes. */
    static long write(Reference reference, Sink sink) {
        TreeDrawing.requireSmall(reference.name(), reference.text());
        reference.check();
        try (Tree tree = new Tree(reference.index(), 1)) {
            long root = tree.root();
            TreeDrawing drawing = new TreeDrawing(reference.text(), reference.contigs(), root);
            long nodes = 1;
            for (long node = root; (node = tree.nextInPreOrder(root, node)) != Tree.NONE; nodes++) {
                long parent = tree.parent(node);
                drawing.addNode(parent, node, tree.position(node), tree.depth(parent), tree.depth(node));
                if (!tree.isLeaf(node) && tree.depth(node) > 1) {
                    drawing.addSuffixLink(node, tree.suffixLink(node));
                }
            }
            sink.write(drawing.finish());
            return nodes;
        }
    }
}
