package dev.tammar.io.internal.genes;

import dev.tammar.io.internal.GffEscapes;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Stores the genes and transcripts of a GFF3 file by ID, so that an exon's {@code Parent} can be resolved to a
 * transcript name and a gene name.
 */
final class Gff3Parents {
    /**
     * The longest chain of {@code Parent} links that is followed, so that a cycle cannot hang the reader. Real files
     * have three levels: gene, transcript and exon.
     */
    private static final int MOST_LEVELS = 8;

    /**
     * A feature that may be an ancestor of exons.
     *
     * @param parent the ID of its parent, or empty for a top-level feature
     * @param gene the gene's name for a top-level feature, and otherwise empty
     */
    private record Feature(String name, String parent, String gene) {}

    private final Map<String, Feature> byId = new HashMap<>();

    void add(Attributes attributes) {
        String id = attributes.get("ID");
        if (id.isEmpty()) {
            return;
        }
        // In GFF3, Ensembl and NCBI add a prefix such as "gene:" or "rna-" to IDs. Remove it, so that the names match
        // their GTF and FASTA files.
        boolean isOfNcbi = (id.startsWith("gene-") || id.startsWith("rna-"))
                && !attributes.get("gbkey").isEmpty();
        String name = isOfNcbi ? id.substring(id.indexOf('-') + 1) : withoutKind(id);
        String parent = attributes.get("Parent").split(",", -1)[0];
        String gene = parent.isEmpty()
                ? Stream.of(attributes.get("gene_id"), attributes.get("geneID"), name)
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse(id)
                : "";
        byId.putIfAbsent(id, new Feature(name, parent, gene));
    }

    private static String withoutKind(String id) {
        return id.startsWith("gene:") || id.startsWith("transcript:") ? id.substring(id.indexOf(':') + 1) : id;
    }

    String transcriptName(String id) {
        Feature feature = byId.get(id);
        return GffEscapes.decode(feature == null ? withoutKind(id) : feature.name);
    }

    /** Returns the name of a transcript's gene, which is its top-level ancestor. */
    String geneName(String transcriptId) {
        String id = transcriptId;
        Feature feature = byId.get(id);
        for (int level = 0; feature != null && !feature.parent.isEmpty() && level < MOST_LEVELS; level++) {
            id = feature.parent;
            feature = byId.get(id);
        }
        return GffEscapes.decode(feature == null || feature.gene.isEmpty() ? withoutKind(id) : feature.gene);
    }
}
