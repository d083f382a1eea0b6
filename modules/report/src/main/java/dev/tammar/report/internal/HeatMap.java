package dev.tammar.report.internal;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws a heat map of SNP distances beside its tree, with rows and columns in leaf order. Cells show their numbers if
 * there is room. With more than {@link #MOST_NAMED} genomes, the names move to a second, taller tree.
 */
final class HeatMap {
    private static final int SIDE = 720;
    static final int MOST_NAMED = 56;

    /** The width in pixels that a numbered cell needs for each digit. */
    private static final int DIGIT_WIDTH = 7;

    private static final int NUMBERED_WIDTH = 64;
    private static final int TALLEST_ROW = 30;

    /** The greatest side of the heat map's image. With more genomes than this, only a sample of the pairs is shown. */
    private static final int MOST_PIXELS = 1440;

    private static final int LEGEND_STEPS = 5;
    private static final int LEGEND_STEP_WIDTH = 64;

    /** The colour scale, from the closest pairs to the most distant. */
    private static final int[] COLOURS = {0x081D58, 0x225EA8, 0x41B6C4, 0xC7E9B4, 0xFFFFD9};

    private static final int UNKNOWN_COLOUR = 0xB8B8B8;

    private final TreeFigure tree;
    private final List<Integer> order;
    private final CoreReport.Distance snps;
    private final long greatest;

    HeatMap(TreeFigure tree, CoreReport.Distance snps, long greatest) {
        this.tree = tree;
        this.order = tree.leaves();
        this.snps = snps;
        this.greatest = greatest;
    }

    String draw() {
        int count = order.size();
        boolean named = count <= MOST_NAMED;
        double rowHeight = Math.min(TALLEST_ROW, (double) SIDE / count);
        boolean numbered = named
                && count * DIGIT_WIDTH * Math.max(2.5, Markup.number(greatest).length() + 0.5) <= SIDE;
        double cellWidth = numbered ? Math.min(NUMBERED_WIDTH, SIDE / count) : rowHeight;
        int left = TreeFigure.WIDTH + (named ? tree.labelWidth() : 0);
        int top = named ? tree.labelWidth() * 3 / 4 + 8 : 0;
        long width = Math.round(count * cellWidth);
        long height = Math.round(count * rowHeight);
        String cells = Markup.image(width, height, pixels())
                + (named ? columnLabels(cellWidth) : "")
                + (numbered ? numbers(cellWidth, rowHeight) : "");
        String figure = Markup.svg(
                "The tree, and the SNPs between each two genomes",
                left + Math.max(width + top, LEGEND_STEPS * LEGEND_STEP_WIDTH + 50),
                top + height + TreeFigure.FOOT,
                Markup.moved(0, top, tree.branches(rowHeight) + (named ? tree.labels(rowHeight) : ""))
                        + Markup.moved(left, top, cells + Markup.moved(0, height + 10, legend())));
        return named ? figure : figure + tree.withEveryName();
    }

    private byte[] pixels() {
        int side = Math.min(order.size(), MOST_PIXELS);
        PngCanvas canvas = new PngCanvas(side, side);
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                canvas.fill(
                        column, row, 1, 1, colourOf(between(row * order.size() / side, column * order.size() / side)));
            }
        }
        return canvas.encode();
    }

    private long between(int row, int column) {
        return snps.between(order.get(row), order.get(column));
    }

    /**
     * Maps a distance to 0..1 on the colour scale. The square root gives more of the scale to close pairs, which matter
     * in an outbreak.
     */
    private double shade(long distance) {
        return Math.sqrt((double) distance / Math.max(1, greatest));
    }

    private int colourOf(long distance) {
        return distance < 0 ? UNKNOWN_COLOUR : colour(shade(distance));
    }

    private static int colour(double shade) {
        double place = shade * (COLOURS.length - 1);
        int step = Math.min((int) place, COLOURS.length - 2);
        return PngCanvas.blend(COLOURS[step], COLOURS[step + 1], place - step);
    }

    private String columnLabels(double cellWidth) {
        return IntStream.range(0, order.size())
                .mapToObj(column -> "<text transform=\"translate(" + Math.round((column + 0.5) * cellWidth + 3)
                        + " -6) rotate(-45)\"" + tree.label(order.get(column)))
                .collect(Collectors.joining());
    }

    private String numbers(double cellWidth, double rowHeight) {
        StringBuilder numbers = new StringBuilder(
                "<g text-anchor=\"middle\" font-size=\"" + (rowHeight < TALLEST_ROW ? 11 : 13) + "\">");
        for (int row = 0; row < order.size(); row++) {
            for (int column = 0; column < order.size(); column++) {
                long distance = between(row, column);
                numbers.append("<text dy=\".35em\" x=\"" + Math.round((column + 0.5) * cellWidth) + "\" y=\""
                        + Math.round((row + 0.5) * rowHeight) + "\" fill=\""
                        + (distance >= 0 && shade(distance) < 0.5 ? "#fff" : "#111")
                        + "\">"
                        + (distance < 0 ? "NA" : Markup.number(distance)) + "</text>");
            }
        }
        return numbers + "</g>";
    }

    private String legend() {
        long[] marks = IntStream.range(0, LEGEND_STEPS)
                .mapToLong(step -> Math.round(greatest * Math.pow(step / (LEGEND_STEPS - 1.0), 2)))
                .distinct()
                .toArray();
        StringBuilder legend = new StringBuilder();
        for (int step = 0; step < marks.length; step++) {
            int x = step * LEGEND_STEP_WIDTH;
            legend.append("<rect x=\"" + x + "\" width=\"" + LEGEND_STEP_WIDTH + "\" height=\"10\" fill=\"#"
                    + HexFormat.of().toHexDigits(colour(shade(marks[step])), 6)
                    + "\"/><text text-anchor=\"middle\" y=\"25\" x=\""
                    + (x + LEGEND_STEP_WIDTH / 2) + "\">" + Markup.number(marks[step]) + "</text>");
        }
        return legend + "<text y=\"25\" x=\"" + (marks.length * LEGEND_STEP_WIDTH + 4) + "\">SNPs</text>";
    }
}
