package dev.tammar.report.internal;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.nio.charset.StandardCharsets;

/**
 * Writes a suffix tree in Graphviz's DOT format. Each leaf is labelled with its suffix's start, and dashed arrows are
 * suffix links.
 */
public final class TreeDrawing {
    /** The longest sequence that is drawn. Graphviz cannot lay out a larger tree in reasonable time. */
    private static final long MAX_BASES = 10_000;

    private static final int EDGE_LETTERS = 20;

    private final PackedText text;
    private final Contigs contigs;
    private final long root;
    private final StringBuilder dot = new StringBuilder();

    /** Starts a drawing. Nodes with numbers below {@code root} are leaves. */
    public TreeDrawing(PackedText text, Contigs contigs, long root) {
        this.text = text;
        this.contigs = contigs;
        this.root = root;
        dot.append("digraph suffixes {\n  rankdir=LR;\n  ordering=out;\n  node [shape=point, width=0.12];\n");
        dot.append("  n" + root + " [shape=circle, label=\"\"];\n");
    }

    public static void requireSmall(String name, PackedText text) {
        if (text.countBases() > MAX_BASES) {
            throw new TammarException(name + ": a tree of " + Markup.number(text.countBases())
                    + " bases is too large to draw; give at most " + Markup.number(MAX_BASES)
                    + ", such as a region from 'export --fasta'");
        }
    }

    /** Adds a node whose string occurs at {@code position}, and the edge from its parent. */
    public void addNode(long parent, long node, long position, long parentDepth, long depth) {
        long length = depth - parentDepth;
        String edge = text.letters(position + parentDepth, Math.min(length, EDGE_LETTERS))
                + (length > EDGE_LETTERS ? "...(" + length + ")" : "")
                + (node < root ? "$" : "");
        dot.append("  n" + parent + " -> n" + node + " [label=" + quoted(edge) + "];\n");
        if (node < root) {
            int contig = contigs.contigAt(position);
            String locus = contigs.uniqueName(contig) + ":" + (position - contigs.start(contig) + 1);
            dot.append("  n" + node + " [shape=box, height=0.25, label=" + quoted(locus) + "];\n");
        }
    }

    public void addSuffixLink(long from, long to) {
        dot.append("  n" + from + " -> n" + to + " [style=dashed, color=gray, constraint=false];\n");
    }

    public byte[] finish() {
        return (dot + "}\n").getBytes(StandardCharsets.UTF_8);
    }

    /** Quotes a label for DOT, escaping the backslashes, quotes and ampersands that Graphviz would interpret. */
    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
    }
}
