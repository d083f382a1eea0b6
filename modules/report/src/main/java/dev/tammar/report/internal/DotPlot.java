package dev.tammar.report.internal;

import dev.tammar.core.internal.sort.ExternalSorter;
import dev.tammar.core.internal.text.GenomeLayout;
import java.util.List;

/** Draws a dot plot, with the reference along the x axis, the query up the y axis, and a colour for each strand. */
public final class DotPlot {
    private static final int SIDE = 1000;
    private static final int LEFT = 150;
    private static final int BELOW = 120;
    private static final int GAP = 10;
    private static final int MARGIN = 40;
    private static final int TICK = 6;
    private static final int TITLE_LETTERS = 60;
    private static final int INK = 0x222222;
    private static final int GRID = 0xD8D8D8;

    /** The most matches that an SVG draws as lines. With more it embeds a density image, as a PNG always does. */
    private static final int MOST_LINES = 4000;

    final String referenceName;
    final GenomeLayout reference;
    final String queryName;
    final ContigOrder query;

    private final Axis across;
    private final Axis up;
    private final List<Axis.Label> topNames;
    private final List<Axis.Label> rightNames;
    private final boolean topNamesFit;
    private final int top;
    private final int bottom;

    public DotPlot(GenomeLayout reference, String queryName, ContigOrder query) {
        referenceName = reference.genomeCount() == 1 ? reference.genomeName(0) : reference.genomeCount() + " genomes";
        this.reference = reference;
        this.queryName = queryName;
        this.query = query;
        across = new Axis("reference: " + Markup.shorten(referenceName, TITLE_LETTERS), reference, SIDE);
        up = new Axis("query: " + Markup.shorten(queryName, TITLE_LETTERS), query.shown(), SIDE);
        topNames = across.names();
        rightNames = up.names();
        topNamesFit = fitSideBySide(topNames);
        top = MARGIN + (topNamesFit ? Canvas.LETTER_HEIGHT : widest(topNames));
        bottom = top + SIDE;
    }

    private static boolean fitSideBySide(List<Axis.Label> names) {
        int end = -MARGIN;
        for (Axis.Label name : names) {
            if (name.at() - name.width() / 2 < end + GAP) {
                return false;
            }
            end = name.at() + name.width() / 2;
        }
        return end <= SIDE + MARGIN;
    }

    private static int widest(List<Axis.Label> labels) {
        return labels.stream().mapToInt(Axis.Label::width).max().orElse(0);
    }

    /**
     * Returns the plot as the bytes of an SVG or PNG file. The legend shows {@code count} and {@code name}, as in "120
     * matches".
     */
    public byte[] draw(ExternalSorter dots, long count, String name, boolean svg) {
        int width = LEFT + SIDE + GAP + widest(rightNames) + MARGIN;
        Canvas canvas = svg ? new SvgCanvas(width, bottom + BELOW) : new PngCanvas(width, bottom + BELOW);
        drawGrid(canvas);
        if (canvas instanceof SvgCanvas vector && count <= MOST_LINES) {
            Dot.forEach(dots, dot -> drawLine(vector, query.place(dot)));
        } else {
            Density density =
                    new Density(SIDE, across.layout().positions(), up.layout().positions());
            Dot.forEach(dots, dot -> density.add(query.place(dot)));
            canvas.image(LEFT, top, density.paint());
        }
        drawReferenceAxis(canvas);
        drawQueryAxis(canvas);
        drawLegend(canvas, Markup.number(count) + " " + name);
        return canvas.encode();
    }

    private void drawLine(SvgCanvas canvas, Dot dot) {
        canvas.line(
                LEFT + across.at(dot.reference()),
                bottom - up.at(dot.query() + (dot.reverse() ? dot.length() : 0)),
                across.at(dot.length()),
                up.at(dot.reverse() ? dot.length() : -dot.length()),
                dot.reverse() ? Density.REVERSE_COLOUR : Density.FORWARD_COLOUR);
    }

    private void drawGrid(Canvas canvas) {
        for (int x : across.borders()) {
            canvas.fill(LEFT + x, top, 1, SIDE, GRID);
        }
        for (int y : up.borders()) {
            canvas.fill(LEFT, bottom - 1 - y, SIDE, 1, GRID);
        }
        canvas.fill(LEFT - 1, top - 1, SIDE + 2, 1, INK);
        canvas.fill(LEFT - 1, bottom, SIDE + 2, 1, INK);
        canvas.fill(LEFT - 1, top, 1, SIDE, INK);
        canvas.fill(LEFT + SIDE, top, 1, SIDE, INK);
    }

    private void drawReferenceAxis(Canvas canvas) {
        for (Axis.Label tick : across.ticks()) {
            canvas.fill(LEFT + tick.at(), bottom, 1, TICK, INK);
            canvas.text(LEFT + tick.at() - tick.width() / 2, bottom + GAP, tick.text(), false, INK);
        }
        for (Axis.Label name : topNames) {
            canvas.fill(LEFT + name.at(), top - TICK, 1, TICK, INK);
            int x = LEFT + name.at() - (topNamesFit ? name.width() : Canvas.LETTER_HEIGHT) / 2;
            canvas.text(x, top - GAP - (topNamesFit ? Canvas.LETTER_HEIGHT : 0), name.text(), !topNamesFit, INK);
        }
        Axis.Label title = new Axis.Label(across.title(), SIDE / 2);
        canvas.text(LEFT + title.at() - title.width() / 2, bottom + MARGIN, title.text(), false, INK);
    }

    private void drawQueryAxis(Canvas canvas) {
        int middle = bottom - Canvas.LETTER_HEIGHT / 2;
        for (Axis.Label tick : up.ticks()) {
            canvas.fill(LEFT - TICK, bottom - tick.at(), TICK, 1, INK);
            canvas.text(LEFT - GAP - tick.width(), middle - tick.at(), tick.text(), false, INK);
        }
        for (Axis.Label name : rightNames) {
            canvas.fill(LEFT + SIDE, bottom - name.at(), TICK, 1, INK);
            canvas.text(LEFT + SIDE + GAP, middle - name.at(), name.text(), false, INK);
        }
        Axis.Label title = new Axis.Label(up.title(), SIDE / 2);
        canvas.text(2 * GAP, bottom - title.at() + title.width() / 2, title.text(), true, INK);
    }

    private void drawLegend(Canvas canvas, String caption) {
        int y = bottom + 2 * MARGIN;
        canvas.text(LEFT, y, caption, false, INK);
        drawKey(canvas, LEFT + SIDE / 2, y, "forward (+)", Density.FORWARD_COLOUR);
        drawKey(canvas, LEFT + 3 * SIDE / 4, y, "reverse (-)", Density.REVERSE_COLOUR);
    }

    private static void drawKey(Canvas canvas, int x, int y, String text, int colour) {
        canvas.fill(x, y + TICK, MARGIN, TICK, colour);
        canvas.text(x + MARGIN + GAP, y, text, false, INK);
    }
}
