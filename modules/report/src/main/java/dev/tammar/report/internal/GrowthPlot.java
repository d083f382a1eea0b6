package dev.tammar.report.internal;

import java.util.List;

/** Draws the average sizes of the pangenome and of the core of 1, 2, 3... genomes. */
public record GrowthPlot(List<Long> pangenome, List<Long> core) {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 260;
    private static final int LEFT = 70;
    private static final int TOP = 14;
    private static final int RIGHT = 100;
    private static final int BOTTOM = 46;
    private static final int TICKS = 6;
    private static final int LABEL_HEIGHT = 16;

    /** With at most this many genomes, each point of the curves is marked with a dot. */
    private static final int MOST_DOTS = 30;

    String draw() {
        long step = Markup.tickStep(pangenome.getLast(), TICKS);
        long top = Math.max(1, Math.ceilDiv(pangenome.getLast(), step)) * step;
        StringBuilder plot = new StringBuilder();
        for (long bases = 0; bases <= top; bases += step) {
            String y = Page.decimal(y(bases, top), 1);
            plot.append("<path class=\"grid\" d=\"M0 " + y + "H" + WIDTH + "\"/><text x=\"-8\" y=\"" + y
                    + "\" dy=\".35em\" text-anchor=\"end\">" + (bases == 0 ? "0" : Markup.bases(bases, top))
                    + "</text>");
        }
        long genomeStep = Markup.tickStep(core.size(), TICKS);
        for (long genomes = 0; genomes <= core.size(); genomes += genomeStep) {
            if (genomes > 0 || genomeStep > 1) {
                plot.append(centred(x(Math.max(1, genomes)), HEIGHT + 18, Markup.number(Math.max(1, genomes))));
            }
        }
        plot.append(centred(Integer.toString(WIDTH / 2), HEIGHT + 38, "Genomes"));
        double upper = y(pangenome.getLast(), top);
        plot.append(curve("pan", "Pangenome", pangenome, top, upper));
        plot.append(curve("core", "Core", core, top, Math.max(y(core.getLast(), top), upper + LABEL_HEIGHT)));
        return Markup.svg(
                "The sizes of the pangenome and of the core by the number of genomes",
                LEFT + WIDTH + RIGHT,
                TOP + HEIGHT + BOTTOM,
                Markup.moved(LEFT, TOP, plot.toString()));
    }

    private static String centred(String x, int y, String text) {
        return "<text text-anchor=\"middle\" x=\"" + x + "\" y=\"" + y + "\">" + text + "</text>";
    }

    private String curve(String style, String label, List<Long> sizes, long top, double labelY) {
        StringBuilder line = new StringBuilder();
        StringBuilder dots = new StringBuilder();
        for (int genomes = 1; genomes <= sizes.size(); genomes++) {
            String y = Page.decimal(y(sizes.get(genomes - 1), top), 1);
            line.append((genomes == 1 ? "M" : "L") + x(genomes) + " " + y);
            if (sizes.size() <= MOST_DOTS) {
                dots.append("<circle r=\"3.5\" cx=\"" + x(genomes) + "\" cy=\"" + y + "\"><title>"
                        + Markup.count(sizes.get(genomes - 1), "base") + "</title></circle>");
            }
        }
        return "<g class=\"" + style + "\"><path d=\"" + line + "\"/>" + dots + "<text x=\"" + (WIDTH + 10) + "\" y=\""
                + Page.decimal(labelY, 1) + "\" dy=\".35em\">" + label + "</text></g>";
    }

    private String x(long genomes) {
        return Page.decimal((genomes - 1.0) * WIDTH / Math.max(1, core.size() - 1), 1);
    }

    private static double y(long bases, long top) {
        return HEIGHT - (double) bases * HEIGHT / top;
    }
}
