package dev.tammar.io.internal.genes;

import dev.tammar.io.internal.GffEscapes;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The features of a GFF3 file that exons may belong to, which tell a transcript's name and its gene. */
final class Gff3Parents {
    /** Real files have three levels. The bound ends a cycle. */
    private static final int MOST_LEVELS = 8;

    /**
     * @param parent empty for a feature at the top
     * @param gene the name of its gene if it is at the top
     */
    private record Feature(String name, String parent, String gene) {}

    private final Map<String, Feature> byId = new HashMap<>();

    void add(Attributes attributes) {
        String id = attributes.get("ID");
        if (id.isEmpty()) {
            return;
        }
        // Ensembl and NCBI put a kind before the names that their GTF and FASTA files have.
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

    /** The name of a transcript's highest ancestor. */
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
