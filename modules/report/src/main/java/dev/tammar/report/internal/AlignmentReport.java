package dev.tammar.report.internal;

import dev.tammar.core.internal.comparison.AlignedBlock;
import dev.tammar.core.internal.comparison.Breakpoint;
import dev.tammar.core.internal.comparison.Likeness;
import dev.tammar.core.internal.comparison.StructuralVariant;
import dev.tammar.core.internal.text.GenomeLayout;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds the HTML report of {@code align}, from the template alignment-report.html. */
public final class AlignmentReport {
    private static final int SHOWN_BLOCKS = 50_000;
    private static final int SHOWN_BREAKPOINTS = 5000;
    private static final int SHOWN_CONTIGS = 200;

    private final String referenceName;
    private final GenomeLayout reference;
    private final String queryName;
    private final ContigOrder query;

    public AlignmentReport(DotPlot plot) {
        referenceName = plot.referenceName;
        reference = plot.reference;
        queryName = plot.queryName;
        query = plot.query;
    }

    /**
     * Returns the page's HTML. {@code picture} is the dot plot as PNG, which is shown if the browser runs no scripts.
     */
    public String fill(Likeness likeness, List<AlignedBlock> blocks, byte[] picture, String version) {
        String script = Page.resource("alignment-plot.js");
        return new Page()
                .with("reference", Markup.escape(referenceName))
                .with("query", Markup.escape(queryName))
                .with("identity", blocks.isEmpty() ? "&ndash;" : Page.decimal(100 * likeness.identity(), 3) + "%")
                .with(
                        "referenceAligned",
                        Page.decimal(100 * likeness.reference().share(), 2))
                .with("queryAligned", Page.decimal(100 * likeness.query().share(), 2))
                .with(
                        "referenceOneToOne",
                        Page.decimal(100 * likeness.referenceOneToOne().share(), 2))
                .with(
                        "queryOneToOne",
                        Page.decimal(100 * likeness.queryOneToOne().share(), 2))
                .with("referenceLetters", likeness.reference().letters())
                .with("queryLetters", likeness.query().letters())
                .with("snps", likeness.snps())
                .with("indelBases", likeness.indelBases())
                .with("inversions", likeness.count(Breakpoint.Kind.INVERSION))
                .with("relocations", likeness.count(Breakpoint.Kind.RELOCATION))
                .with("translocations", likeness.count(Breakpoint.Kind.TRANSLOCATION))
                .with("insertions", likeness.count(StructuralVariant.Kind.INSERTION))
                .with("deletions", likeness.count(StructuralVariant.Kind.DELETION))
                .with("invertedStretches", likeness.count(StructuralVariant.Kind.INVERSION))
                .with("variants", variantRows(likeness.variants()))
                .with("notes", notes(likeness, blocks.size()))
                .with("breakpoints", breakpointRows(likeness.breakpoints()))
                .with("referenceRows", contigRows(reference, likeness.reference()))
                .with("queryRows", contigRows(query.given(), likeness.query()))
                .with("referenceAxis", axis(reference, _ -> false))
                .with("queryAxis", axis(query.shown(), query::isShownTurned))
                .with(
                        "blocks",
                        blocks.stream()
                                .sorted(Comparator.comparingLong(block -> -block.length()))
                                .limit(SHOWN_BLOCKS)
                                .map(this::segment)
                                .collect(Collectors.joining(",", "[", "]")))
                .with("picture", Base64.getEncoder().encodeToString(picture))
                .with("script", script)
                .with("scriptHash", sha256(script))
                .with("version", version)
                .fill("alignment-report.html");
    }

    private static String notes(Likeness likeness, int blocks) {
        String notes = blocks == 0 ? "<aside>No part of the query aligns to the reference.</aside>" : "";
        if (likeness.repetitiveBases() > 0) {
            notes += "<aside>" + Markup.number(likeness.repetitiveBases())
                    + " bases of the query were left unaligned because they have too many copies in the reference.</aside>";
        }
        return blocks > SHOWN_BLOCKS
                ? notes + "<aside>The plot shows the " + Markup.number(SHOWN_BLOCKS) + " longest of "
                        + Markup.number(blocks) + " alignments.</aside>"
                : notes;
    }

    /**
     * Formats an alignment for the plot's script as {@code [x1,y1,x2,y2,identity]}, with x the reference position and
     * the identity in percent.
     */
    private String segment(AlignedBlock block) {
        long length = block.queryEnd() - block.queryStart();
        long low = query.place(block.queryStart(), length);
        boolean falls = block.reverse() != query.isTurned(block.queryStart());
        return "[" + block.referenceStart() + "," + (falls ? low + length : low) + "," + block.referenceEnd() + ","
                + (falls ? low : low + length) + "," + Page.decimal(100 * block.identity(), 2) + "]";
    }

    /**
     * Lists an axis's contigs as HTML. The script reads the names from this escaped markup, so no user's text goes into
     * the script.
     */
    private static String axis(GenomeLayout layout, IntPredicate isTurned) {
        return IntStream.range(0, layout.contigCount())
                .mapToObj(contig -> "<li value=\"" + layout.length(contig)
                        + (isTurned.test(contig) ? "\" class=\"turned\">" : "\">")
                        + Markup.escape(layout.contigName(contig)) + "</li>")
                .collect(Collectors.joining());
    }

    private String variantRows(List<StructuralVariant> variants) {
        if (variants.isEmpty()) {
            return "<tr><td colspan=\"4\">There is none.</td></tr>";
        }
        return variants.stream()
                        .sorted(Comparator.comparingLong(variant -> -variant.length()))
                        .limit(SHOWN_BREAKPOINTS)
                        .map(this::variantRow)
                        .collect(Collectors.joining())
                + leftOut(variants.size() - SHOWN_BREAKPOINTS);
    }

    private String variantRow(StructuralVariant variant) {

        var box = new AlignedBlock(
                variant.referenceStart(),
                variant.referenceEnd(),
                variant.queryStart(),
                variant.queryEnd(),
                variant.isReverse(),
                0);
        return "<tr data-pair=\"[" + segment(box) + "]\"><td><a href=\"#plot\">"
                + variant.kind().name().toLowerCase(Locale.ROOT) + "</a></td>" + Page.number(variant.length())
                + place(reference, variant.referenceStart(), "") + place(query.given(), variant.queryStart(), "")
                + "</tr>\n";
    }

    private String breakpointRows(List<Breakpoint> breakpoints) {
        if (breakpoints.isEmpty()) {
            return "<tr><td colspan=\"6\">There is none.</td></tr>";
        }
        return breakpoints.stream()
                        .sorted(Comparator.comparingLong(breakpoint -> -Math.min(
                                breakpoint.before().length(), breakpoint.after().length())))
                        .limit(SHOWN_BREAKPOINTS)
                        .map(this::breakpointRow)
                        .collect(Collectors.joining())
                + leftOut(breakpoints.size() - SHOWN_BREAKPOINTS);
    }

    private String breakpointRow(Breakpoint breakpoint) {
        AlignedBlock before = breakpoint.before();
        AlignedBlock after = breakpoint.after();
        return "<tr data-pair=\"[" + segment(before) + "," + segment(after) + "]\"><td><a href=\"#plot\">"
                + breakpoint.kind().name().toLowerCase(Locale.ROOT) + "</a></td>"
                + place(query.given(), before.queryEnd() - 1, "")
                + place(reference, before.facingLast(), before.reverse() ? " (-)" : " (+)")
                + place(reference, after.facingFirst(), after.reverse() ? " (-)" : " (+)")
                + Page.number(before.length()) + Page.number(after.length()) + "</tr>\n";
    }

    private static String place(GenomeLayout layout, long position, String strand) {
        int contig = layout.contigAt(position);
        return "<td>" + Markup.escape(layout.contigName(contig)) + " <span class=\"n\">at "
                + Markup.number(position - layout.start(contig) + 1) + strand + "</span></td>";
    }

    private static String contigRows(GenomeLayout layout, Likeness.Covered covered) {
        return IntStream.range(0, layout.contigCount())
                        .boxed()
                        .sorted(Comparator.comparingLong(contig -> -layout.length(contig)))
                        .limit(SHOWN_CONTIGS)
                        .map(contig -> "<tr>" + Page.text(layout.contigName(contig))
                                + Page.number(layout.length(contig))
                                + Page.percent((double) covered.byContig().get(contig) / layout.length(contig), 1)
                                + "</tr>\n")
                        .collect(Collectors.joining())
                + leftOut(layout.contigCount() - SHOWN_CONTIGS);
    }

    private static String leftOut(int rows) {
        return rows > 0 ? "<tr><td colspan=\"3\">And " + Markup.number(rows) + " shorter ones.</td></tr>" : "";
    }

    /** Returns the script's digest for the page's Content-Security-Policy, which lets no other script run. */
    private static String sha256(String script) {
        try {
            return Base64.getEncoder()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
