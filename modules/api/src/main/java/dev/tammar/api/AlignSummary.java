package dev.tammar.api;

import dev.tammar.api.internal.Json;
import dev.tammar.core.internal.comparison.Breakpoint;
import dev.tammar.core.internal.comparison.Likeness;
import dev.tammar.core.internal.comparison.StructuralVariant;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Statistics of how similar two assemblies are, defined as in dnadiff. The aligned fractions count all alignments, and
 * the other statistics count only the one-to-one alignments.
 */
public final class AlignSummary {
    private final Likeness likeness;
    private final long alignments;

    AlignSummary(Likeness likeness, long alignments) {
        this.likeness = likeness;
        this.alignments = alignments;
    }

    /** Returns the number of alignments written. */
    public long alignments() {
        return alignments;
    }

    /** Returns the fraction of the reference's length that any alignment covers, from 0 to 1. */
    public double referenceAligned() {
        return likeness.reference().share();
    }

    /** Returns the fraction of the query's length that any alignment covers, from 0 to 1. */
    public double queryAligned() {
        return likeness.query().share();
    }

    /** Returns the sequence identity of the one-to-one alignments, from 0 to 1. It is 0 if nothing aligns. */
    public double identity() {
        return likeness.identity();
    }

    /** Returns the number of SNPs: alignment columns with two different bases. */
    public long snps() {
        return likeness.snps();
    }

    /**
     * Returns the fraction of the reference's length in one-to-one alignments, from 0 to 1. Bases in short indels
     * count, and those in long ones do not.
     */
    public double referenceOneToOne() {
        return likeness.referenceOneToOne().share();
    }

    /**
     * Returns the fraction of the query's length in one-to-one alignments, defined as in {@link #referenceOneToOne}.
     */
    public double queryOneToOne() {
        return likeness.queryOneToOne().share();
    }

    /** Returns the number of insertions of at least 50 bases in the query, relative to the reference. */
    public long insertions() {
        return likeness.count(StructuralVariant.Kind.INSERTION);
    }

    /** Returns the number of deletions of at least 50 bases from the query, relative to the reference. */
    public long deletions() {
        return likeness.count(StructuralVariant.Kind.DELETION);
    }

    /** Returns the total length of the indels that are shorter than 50 bases. */
    public long indelBases() {
        return likeness.indelBases();
    }

    /**
     * Returns the number of breakpoints where a query contig's alignment changes strand. One inverted segment has two.
     */
    public long inversions() {
        return likeness.count(Breakpoint.Kind.INVERSION);
    }

    /** Returns the number of breakpoints where a query contig continues out of order on the same reference contig. */
    public long relocations() {
        return likeness.count(Breakpoint.Kind.RELOCATION);
    }

    /** Returns the number of breakpoints where a query contig continues on a different reference contig. */
    public long translocations() {
        return likeness.count(Breakpoint.Kind.TRANSLOCATION);
    }

    /**
     * Returns the number of query bases that were left unaligned because they have too many copies in the reference.
     */
    public long repetitiveBases() {
        return likeness.repetitiveBases();
    }

    /** Returns the statistics as the JSON object that {@code --summary} writes. Later versions may add keys. */
    public String toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("ref_bases", likeness.reference().letters());
        json.put("query_bases", likeness.query().letters());
        json.put("alignments", alignments);
        json.put("ref_aligned", referenceAligned());
        json.put("query_aligned", queryAligned());
        json.put("identity", identity());
        json.put("snps", snps());
        json.put("indel_bases", indelBases());
        json.put("inversions", inversions());
        json.put("relocations", relocations());
        json.put("translocations", translocations());
        json.put("repetitive_bases", repetitiveBases());
        json.put("insertions", insertions());
        json.put("deletions", deletions());
        json.put("ref_one_to_one", referenceOneToOne());
        json.put("query_one_to_one", queryOneToOne());
        return Json.of(json);
    }
}
