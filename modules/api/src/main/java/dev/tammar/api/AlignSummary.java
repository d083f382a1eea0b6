package dev.tammar.api;

import dev.tammar.api.internal.Json;
import dev.tammar.core.internal.comparison.Breakpoint;
import dev.tammar.core.internal.comparison.Likeness;
import dev.tammar.core.internal.comparison.StructuralVariant;
import java.util.LinkedHashMap;
import java.util.Map;

/** How alike two assemblies are, as dnadiff defines it. All but the aligned shares is of the one-to-one alignments. */
public final class AlignSummary {
    private final Likeness likeness;
    private final long alignments;

    AlignSummary(Likeness likeness, long alignments) {
        this.likeness = likeness;
        this.alignments = alignments;
    }

    /** The alignments that were written. */
    public long alignments() {
        return alignments;
    }

    /** The share of the reference's letters that are in any alignment, from 0 to 1. */
    public double referenceAligned() {
        return likeness.reference().share();
    }

    /** The same for the query. */
    public double queryAligned() {
        return likeness.query().share();
    }

    /** From 0 to 1, and 0 if nothing aligns. */
    public double identity() {
        return likeness.identity();
    }

    /** Columns of two different bases. */
    public long snps() {
        return likeness.snps();
    }

    /** The share of the reference's letters that face one of the query in a one-to-one alignment, or lie in a short indel there. */
    public double referenceOneToOne() {
        return likeness.referenceOneToOne().share();
    }

    /** The same for the query. */
    public double queryOneToOne() {
        return likeness.queryOneToOne().share();
    }

    /** Places where the query has 50 bases more than the reference, or over. */
    public long insertions() {
        return likeness.count(StructuralVariant.Kind.INSERTION);
    }

    /** Places where it has 50 fewer, or over. */
    public long deletions() {
        return likeness.count(StructuralVariant.Kind.DELETION);
    }

    /** The bases in indels of under 50 bases. */
    public long indelBases() {
        return likeness.indelBases();
    }

    /** Places where a contig of the query changes strand. One inverted stretch has two. */
    public long inversions() {
        return likeness.count(Breakpoint.Kind.INVERSION);
    }

    /** Places where it goes on out of order, in the same contig of the reference. */
    public long relocations() {
        return likeness.count(Breakpoint.Kind.RELOCATION);
    }

    /** Places where it goes on in another contig. */
    public long translocations() {
        return likeness.count(Breakpoint.Kind.TRANSLOCATION);
    }

    /** The query's bases that were left unaligned as they have too many copies in the reference. */
    public long repetitiveBases() {
        return likeness.repetitiveBases();
    }

    /** What {@code --summary} writes. Later versions may add keys. */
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
