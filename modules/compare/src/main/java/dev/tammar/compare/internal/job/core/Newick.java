package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.job.Table;
import dev.tammar.core.internal.Phylogeny;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a tree in the Newick format. */
public final class Newick {
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w./|#+-]+");

    /** The decimal places of a branch length, enough to show one SNP in a billion bases. */
    private static final int LENGTH_DIGITS = 10;

    private Newick() {}

    /** Formats a tree as Newick. Leaf i is labelled {@code names.get(i)}. */
    public static String of(Phylogeny tree, List<String> names) {
        StringBuilder text = new StringBuilder();
        for (int node : tree.preOrder()) {
            if (node >= tree.leafCount()) {
                text.append('(');
            } else {
                close(tree, node, text.append(quoted(names.get(node))));
            }
        }
        return text.append(";\n").toString();
    }

    /** Writes a leaf's branch length, and closes the parenthesis of each clade that ends with this leaf. */
    private static void close(Phylogeny tree, int leaf, StringBuilder text) {
        for (int node = leaf; tree.parent(node) != Phylogeny.NO_PARENT; node = tree.parent(node)) {
            text.append(':').append(Table.decimal(tree.length(node), LENGTH_DIGITS));
            if (tree.children(tree.parent(node)).getLast() != node) {
                text.append(',');
                return;
            }
            text.append(')');
        }
    }

    private static String quoted(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : "'" + name.replace("'", "''") + "'";
    }
}
