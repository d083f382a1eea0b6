package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.job.Table;
import dev.tammar.core.internal.Phylogeny;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a tree in the Newick format. */
public final class Newick {
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w./|#+-]+");

    /** One SNP in a billion bases still shows. */
    private static final int LENGTH_DIGITS = 10;

    private Newick() {}

    /** The leaves have the names of their numbers. */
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

    /** Ends a leaf, and each node whose last leaf it is. */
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
