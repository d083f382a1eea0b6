package dev.tammar.report.internal;

import dev.tammar.core.internal.sort.SortedCursor;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Builds the HTML report of {@code shared}, from the template shared-report.html. The page has no script and fetches
 * nothing.
 */
public final class SharedReport {
    private static final String NOTHING =
            "<tr><td colspan=\"7\">No string is shared. Try a lower <code>-l</code>, or <code>--in</code>.</td></tr>";
    private static final int BINS = 400;
    private static final int TRACK_HEIGHT = 40;
    private static final int LEAST_VISIBLE_HEIGHT = 3;
    private static final int TICKS = 5;
    private static final int SHOWN_LETTERS = 40;

    /**
     * The search's options, for the report's summary.
     *
     * @param leastGenomes the number of genomes that must contain a string, or 0 for all
     */
    public record Criteria(int minLength, boolean longest, int leastGenomes, boolean unique, boolean bothStrands) {}

    private final Criteria criteria;
    private final GenomeLayout layout;
    private final PackedText firstOccurrences;
    private final StringTally tally;
    private final long binWidth;

    /**
     * Starts a report. {@code firstOccurrences} is a text with each string's first occurrence, at the same position as in
     * {@code layout}.
     */
    public SharedReport(Criteria criteria, GenomeLayout layout, PackedText firstOccurrences, StringTally tally) {
        this.criteria = criteria;
        this.layout = layout;
        this.firstOccurrences = firstOccurrences;
        this.tally = tally;
        binWidth = Math.ceilDiv(Coverage.longest(layout), BINS);
    }

    /**
     * Returns the page's HTML. {@code regions} yields the covered ranges in ascending order, as pairs of start and end.
     */
    public String fill(SortedCursor regions, List<Path> excluded, String version) {
        long longest = tally.strings == 0 ? 0 : tally.longest.getFirst().length();
        StringBuilder genomes = new StringBuilder();
        Coverage.forEach(layout, regions, binWidth, coverage -> genomes.append(genomeRow(coverage)));
        return new Page()
                .with("genomeCount", layout.genomeCount())
                .with("criteria", criteria())
                .with("strings", tally.strings)
                .with("occurrences", tally.occurrences)
                .with("longestLength", longest)
                .with("excluded", excluded(excluded))
                .with("binWidth", binWidth)
                .with("ticks", ticks())
                .with("genomes", genomes.toString())
                .with("lengths", tally.strings == 0 ? NOTHING : lengthRows())
                .with("longest", tally.strings == 0 ? NOTHING : longestRows())
                .with("version", version)
                .fill("shared-report.html");
    }

    private String criteria() {
        return (criteria.longest
                        ? "The longest strings"
                        : "Maximal strings of at least " + criteria.minLength + " bases")
                + " that occur in "
                + (criteria.leastGenomes == 0
                        ? "every genome"
                        : "at least " + criteria.leastGenomes + " of the genomes")
                + (criteria.unique ? ", once in each" : "")
                + (criteria.bothStrands ? ", on either strand." : ", on the forward strand.");
    }

    private static String excluded(List<Path> files) {
        return files.isEmpty()
                ? ""
                : "Whatever matches "
                        + files.stream()
                                .map(file -> Markup.escape(String.valueOf(file.getFileName())))
                                .collect(Collectors.joining(", "))
                        + " is taken out here, but not of the other figures.";
    }

    private String ticks() {
        long length = binWidth * BINS;
        long step = Markup.tickStep(length, TICKS);
        StringBuilder ticks = new StringBuilder();
        // Stop early, since a label at the very end would overflow the column.
        for (long tick = 0; tick < length - length / 12; tick += step) {
            String label = tick == 0 ? "0" : Markup.bases(tick, length);
            ticks.append("<span style=\"left:" + percent(tick, length) + "\">" + label + "</span>");
        }
        return ticks.toString();
    }

    private String genomeRow(Coverage coverage) {
        return "<tr><th scope=\"row\">" + Markup.escape(layout.genomeName(coverage.genome)) + "</th>"
                + Page.number(coverage.endContig - coverage.firstContig) + Page.number(coverage.letters())
                + Page.number(coverage.covered)
                + "<td class=\"n\"><b>" + coveredShare(coverage) + "</b></td><td>"
                + track(coverage)
                + "</td></tr>\n";
    }

    private static String coveredShare(Coverage coverage) {
        boolean isTiny = coverage.covered > 0 && 1000 * coverage.covered < coverage.letters();
        return isTiny ? "&lt;0.1%" : percent(coverage.covered, coverage.letters());
    }

    private String track(Coverage coverage) {
        StringBuilder svg =
                new StringBuilder("<svg role=\"img\" aria-label=\"Coverage along the genome\" viewBox=\"0 0 "
                        + BINS + " " + (TRACK_HEIGHT + 8) + "\" preserveAspectRatio=\"none\"><rect width=\""
                        + coverage.binCount()
                        + "\" height=\"" + TRACK_HEIGHT + "\"/><path d=\"M0 " + TRACK_HEIGHT);
        for (int bin = 0; bin < coverage.binCount(); bin++) {
            svg.append('V')
                    .append(TRACK_HEIGHT - barHeight(coverage.share(bin)))
                    .append("h1");
        }
        svg.append("V" + TRACK_HEIGHT + "z\"/><path class=\"joins\" d=\"");
        IntStream.range(coverage.firstContig + 1, coverage.endContig)
                .mapToLong(contig -> (layout.start(contig) - layout.start(coverage.firstContig)) / binWidth)
                .distinct()
                .forEach(bin -> svg.append("M" + bin + " " + TRACK_HEIGHT + "v8"));
        return svg.append("\"/></svg>").toString();
    }

    private static int barHeight(double share) {
        return share == 0 ? 0 : Math.max((int) Math.ceil(TRACK_HEIGHT * share), LEAST_VISIBLE_HEIGHT);
    }

    private String lengthRows() {
        long most = Collections.max(tally.byMagnitude.values());
        StringBuilder rows = new StringBuilder();
        for (int power = tally.byMagnitude.firstKey(); power <= tally.byMagnitude.lastKey(); power++) {
            long count = tally.byMagnitude.getOrDefault(power, 0L);
            long from = Math.max(1L << power, criteria.minLength);
            long to = (2L << power) - 1;
            rows.append("<tr><td class=\"n\">" + Markup.number(from) + (from == to ? "" : " to " + Markup.number(to))
                    + "</td>"
                    + Page.number(count) + "<td>"
                    + (count == 0 ? "" : "<div class=\"bar\" style=\"width:" + percent(count, most) + "\"></div>")
                    + "</td></tr>\n");
        }
        return rows.toString();
    }

    private String longestRows() {
        StringBuilder rows = new StringBuilder();
        long id = 0;
        for (StringTally.Kept string : tally.longest) {
            int contig = layout.contigAt(string.first());
            long start = string.first() - layout.start(contig) + 1;
            String letters = firstOccurrences.letters(string.first(), Math.min(string.length(), SHOWN_LETTERS));
            rows.append("<tr>" + Page.number(++id) + Page.number(string.length()) + Page.number(string.genomes())
                    + Page.text(layout.genomeName(layout.genomeOf(contig)))
                    + Page.text(layout.contigName(contig)) + Page.number(start) + "<td><code>" + letters
                    + (string.length() > SHOWN_LETTERS ? "&hellip;" : "") + "</code></td></tr>\n");
        }
        return rows.toString();
    }

    private static String percent(long part, long whole) {
        return String.format(Locale.ROOT, "%.1f%%", 100.0 * part / whole);
    }
}
