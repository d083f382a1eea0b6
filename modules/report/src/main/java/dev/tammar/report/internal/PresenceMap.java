package dev.tammar.report.internal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Draws the presence matrix of the accessory segments beside the genomes' tree. A segment's width is proportional to
 * its length. Segments that the same genomes have are adjacent, so a plasmid or a prophage is one block however it was
 * cut.
 */
public final class PresenceMap {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 720;
    private static final int TALLEST_ROW = 26;
    private static final int COLUMNS = 2 * WIDTH;
    private static final int TICKS = 6;

    /** The most rows of pixels. With more genomes than this, only a sample of them is shown. */
    private static final int MOST_ROWS = 2 * HEIGHT;

    private static final int ABSENT = 0xEDF1F5;
    private static final int PRESENT = 0x0B5FB0;

    /**
     * One segment. {@code holders} is the number of genomes that have it, and {@code isIn} tests a genome by its index.
     */
    public record Segment(long length, int holders, IntPredicate isIn) {}

    /** One segment in the picture. {@code rows} are the rows of the genomes that have it. */
    private record Column(long length, int holders, BitSet rows) {}

    private final TreeFigure tree;
    private final List<Integer> shown;
    private final List<Column> columns;
    private final long bases;

    PresenceMap(TreeFigure tree, List<Segment> accessory) {
        this.tree = tree;
        List<Integer> leaves = tree.leaves();
        int rows = Math.min(leaves.size(), MOST_ROWS);
        shown = IntStream.range(0, rows)
                .mapToObj(row -> leaves.get((int) ((long) row * leaves.size() / rows)))
                .toList();
        columns = accessory.stream()
                .map(this::column)
                .sorted(Comparator.<Column>comparingInt(column -> -column.holders)
                        .thenComparingInt(column -> column.rows.nextSetBit(0))
                        .thenComparingInt(column -> column.rows.hashCode()))
                .toList();
        bases = accessory.stream().mapToLong(Segment::length).sum();
    }

    private Column column(Segment segment) {
        BitSet rows = new BitSet();
        for (int row = 0; row < shown.size(); row++) {
            rows.set(row, segment.isIn.test(shown.get(row)));
        }
        return new Column(segment.length, segment.holders, rows);
    }

    String draw() {
        int count = tree.leaves().size();
        boolean named = count <= HeatMap.MOST_NAMED;
        double rowHeight = Math.min(TALLEST_ROW, (double) HEIGHT / count);
        int left = TreeFigure.WIDTH + (named ? tree.labelWidth() : 0);
        long height = Math.round(count * rowHeight);
        String figure = Markup.svg(
                "The tree, and the accessory segments of each genome",
                left + WIDTH + 30L,
                height + TreeFigure.FOOT,
                tree.branches(rowHeight)
                        + (named ? tree.labels(rowHeight) : "")
                        + Markup.moved(left, 0, Markup.image(WIDTH, height, pixels()) + ticks(height)));
        return named ? figure : figure + tree.withEveryName();
    }

    /**
     * Returns the matrix as PNG. A pixel's shade is the fraction of the bases in its column that its row's genome has.
     */
    private byte[] pixels() {
        float[][] shares = new float[COLUMNS][shown.size()];
        long passed = 0;
        for (Column column : columns) {
            double from = (double) passed * COLUMNS / bases;
            passed += column.length;
            double to = (double) passed * COLUMNS / bases;
            for (int x = (int) from; x < to; x++) {
                float[] pixels = shares[x];
                float share = (float) (Math.min(to, x + 1) - Math.max(from, x));
                column.rows.stream().forEach(row -> pixels[row] += share);
            }
        }
        PngCanvas canvas = new PngCanvas(COLUMNS, shown.size());
        for (int x = 0; x < COLUMNS; x++) {
            for (int row = 0; row < shown.size(); row++) {
                canvas.fill(x, row, 1, 1, PngCanvas.blend(ABSENT, PRESENT, Math.min(1, shares[x][row])));
            }
        }
        return canvas.encode();
    }

    private String ticks(long height) {
        StringBuilder ticks = new StringBuilder();
        for (long tick = 0; tick <= bases; tick += Markup.tickStep(bases, TICKS)) {
            long x = tick * WIDTH / bases;
            ticks.append("<path d=\"M" + x + " " + height + "v5\"/><text text-anchor=\"middle\" x=\"" + x + "\" y=\""
                    + (height + 20) + "\">" + (tick == 0 ? "0" : Markup.bases(tick, bases)) + "</text>");
        }
        return ticks.toString();
    }
}
