package dev.tammar.report.internal;

import java.math.BigDecimal;

/** Builds the HTML report of {@code markers}, from the template markers-report.html. */
public final class MarkersReport {
    private static final int SHOWN_MARKERS = 50;
    private static final int SHOWN_LETTERS = 2000;
    private static final int FIRST_LETTERS = 36;

    /** The search's options, for the report's summary. A marker must be in at least {@code least} of the targets. */
    public record Criteria(int targets, int least, int neighbours, int minLength, double maxIdentity) {}

    private final Criteria criteria;
    private final StringBuilder steps = new StringBuilder();
    private final StringBuilder rows = new StringBuilder();
    private long mostBases = 1;
    private long count;
    private long bases;
    private long invariant;

    public MarkersReport(Criteria criteria) {
        this.criteria = criteria;
    }

    /**
     * Adds a row to the table of filters: {@code left} bases remained after the filter described by {@code test}. Call
     * this in the filters' order.
     */
    public void addStep(String test, long left) {
        mostBases = Math.max(mostBases, left);
        String bar = "<div class=\"bar\" style=\"width:" + Page.decimal(100.0 * left / mostBases, 1) + "%\"></div>";
        steps.append("<tr>" + Page.text("Bases " + test) + Page.number(left) + "<td>" + (left == 0 ? "" : bar)
                + "</td></tr>\n");
    }

    /** Adds a marker. Markers must be added longest first, and {@code start} is 0-based. */
    public void addMarker(String letters, int targets, String genome, String contig, long start) {
        long differing = letters.chars().filter(letter -> letter == 'N').count();
        bases += letters.length();
        invariant += differing == 0 ? 1 : 0;
        if (++count <= SHOWN_MARKERS) {
            rows.append("<tr>" + Page.number(count) + Page.number(letters.length()) + Page.number(differing)
                    + Page.number(targets) + Page.text(genome) + Page.text(contig) + Page.number(start + 1)
                    + "<td><details><summary>" + marked(letters, FIRST_LETTERS) + "</summary><code>"
                    + marked(letters, SHOWN_LETTERS) + "</code></details></td></tr>\n");
        }
    }

    private static String marked(String letters, int most) {
        return letters.substring(0, Math.min(most, letters.length())).replaceAll("N+", "<mark>$0</mark>")
                + (letters.length() > most ? "&hellip;" : "");
    }

    public String fill(String version) {
        return new Page()
                .with("targets", Markup.count(criteria.targets, "target"))
                .with("neighbours", Markup.count(criteria.neighbours, "neighbour"))
                .with("minLength", criteria.minLength)
                .with(
                        "quorum",
                        criteria.least == criteria.targets ? "every target" : "at least " + criteria.least + " targets")
                .with(
                        "identity",
                        BigDecimal.valueOf(criteria.maxIdentity)
                                .movePointRight(2)
                                .toPlainString())
                .with("count", count)
                .with("bases", bases)
                .with("invariant", invariant)
                .with("funnel", steps.toString())
                .with("shownLetters", SHOWN_LETTERS)
                .with("markers", count > 0 ? rows.toString() : "<tr><td colspan=\"8\">No marker is left.</td></tr>")
                .with("version", version)
                .fill("markers-report.html");
    }
}
