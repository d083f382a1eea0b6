package dev.tammar.report.internal;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Draws the tracks along the reference in the {@code core} report: SNP density, SNP-dense stretches, and the core
 * genome.
 */
public final class ReferenceTracks {
    private static final int BINS = 600;
    private static final int HEIGHT = 50;
    private static final int STRIP_HEIGHT = 10;
    private static final int MOST_TICKS = 10;
    private static final int SHOWN_STRETCHES = 15;

    /**
     * A SNP-dense range of the reference, its number of SNPs between two neighbouring genomes, and the genomes that
     * carry it.
     */
    public record Dense(long start, long end, int snps, BitSet carriers) {}

    private final Contigs contigs;
    private final BitArray core;
    private final long binWidth;
    private final int bins;
    private final StringBuilder snpTracks = new StringBuilder();
    private final List<Dense> stretches = new ArrayList<>();

    /** Starts the tracks. {@code core} has one bit for each position of the reference, set if that position is core. */
    public ReferenceTracks(Contigs contigs, BitArray core) {
        this.contigs = contigs;
        this.core = core;
        binWidth = Math.ceilDiv(core.length(), BINS);
        bins = (int) Math.ceilDiv(core.length(), binWidth);
    }

    /** Adds a histogram track of SNP positions. {@code title} is not escaped, so it must not be the user's text. */
    public void addSnps(String title, LongStream positions) {
        double[] counts = new double[bins];
        positions.forEach(position -> counts[(int) (position / binWidth)]++);
        double most = Arrays.stream(counts).max().orElse(0);
        snpTracks.append(track(
                title, "the highest bar has " + Markup.number((long) most), counts, Math.max(1, most), HEIGHT, "snps"));
    }

    public void addDense(Dense stretch) {
        stretches.add(stretch);
    }

    String draw() {
        double[] dense = new double[bins];
        stretches.forEach(stretch ->
                Arrays.fill(dense, (int) (stretch.start / binWidth), (int) ((stretch.end - 1) / binWidth) + 1, 1));
        double[] shares = new double[bins];
        for (int bin = 0; bin < bins; bin++) {
            long end = Math.min(core.length(), (bin + 1) * binWidth);
            shares[bin] = (double) core.count(bin * binWidth, end) / (end - bin * binWidth);
        }
        return "<p>A bar stands for " + Markup.count(binWidth, "base") + "."
                + (contigs.count() > 1 ? " The contigs lie end to end, with a line at each join." : "") + "</p>"
                + snpTracks
                + (stretches.isEmpty()
                        ? ""
                        : track("Dense stretches", "in any genome", dense, 1, STRIP_HEIGHT, "dense"))
                + track("The core", "a full bar is all core", shares, 1, HEIGHT / 2, "core") + axis();
    }

    private String track(String title, String scale, double[] values, double full, int height, String kind) {
        StringBuilder svg = new StringBuilder("<div class=\"caption\"><b>" + title + "</b>: " + scale
                + "</div><svg class=\"track\" role=\"img\" aria-label=\"" + title + "\" height=\"" + height
                + "\" viewBox=\"0 0 " + bins + " "
                + height + "\" preserveAspectRatio=\"none\"><rect width=\"" + bins + "\" height=\"" + height
                + "\"/><path class=\"" + kind
                + "\" d=\"M0 " + height);
        for (double value : values) {
            // At least 2 pixels, so that a single SNP stays visible beside a tall bar.
            long bar = value == 0 ? 0 : Math.max(2, Math.round(height * value / full));
            svg.append("V" + (height - bar) + "h1");
        }
        svg.append("V" + height + "z\"/><path class=\"joins\" d=\"");
        IntStream.range(1, contigs.count())
                .mapToLong(contig -> contigs.start(contig) / binWidth)
                .distinct()
                .forEach(bin -> svg.append("M" + bin + " 0v" + height));
        return svg + "\"/></svg>";
    }

    private String axis() {
        long step = Markup.tickStep(core.length(), MOST_TICKS);
        StringBuilder ticks = new StringBuilder("<div class=\"axis\">");
        for (long position = 0; position < core.length() - step / 2; position += step) {
            ticks.append("<span style=\"left:" + Page.decimal(100.0 * position / (bins * binWidth), 2) + "%\">"
                    + Markup.bases(position, core.length()) + "</span>");
        }
        return ticks + "</div>";
    }

    /**
     * Returns an HTML table of the dense stretches with the most SNPs. {@code names} formats a set of carrier genomes.
     */
    String denseTable(Function<BitSet, String> names) {
        if (stretches.isEmpty()) {
            return "<p>No genome differs from its nearest neighbour far more densely in one stretch than elsewhere.</p>";
        }
        return "<p>Here a genome differs from its nearest neighbour far more densely than elsewhere, as after a recombination."
                + " <code>dense.bed</code> has all " + Markup.number(stretches.size())
                + ".</p><div class=\"scroll\"><table id=\"dense\"><thead><tr>"
                + "<th>Contig</th><th class=\"n\">Start</th><th class=\"n\">End</th><th class=\"n\">Length</th><th class=\"n\">SNPs</th>"
                + "<th>Carried by</th></tr></thead><tbody>\n"
                + stretches.stream()
                        .sorted(Comparator.comparingInt(stretch -> -stretch.snps))
                        .limit(SHOWN_STRETCHES)
                        .map(stretch -> "<tr>" + rangeCells(stretch.start, stretch.end) + Page.number(stretch.snps)
                                + Page.text(names.apply(stretch.carriers)) + "</tr>\n")
                        .collect(Collectors.joining())
                + "</tbody></table></div>";
    }

    /** Returns the table cells of a reference range: its contig, 1-based start, end and length. */
    String rangeCells(long start, long end) {
        int contig = contigs.contigAt(start);
        long offset = contigs.start(contig);
        return Page.text(contigs.name(contig))
                + Page.number(start - offset + 1)
                + Page.number(end - offset)
                + Page.number(end - start);
    }
}
