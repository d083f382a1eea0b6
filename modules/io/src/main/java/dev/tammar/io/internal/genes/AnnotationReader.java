package dev.tammar.io.internal.genes;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.genes.Transcript;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.input.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads the exons of a GTF or GFF3 file, in any order, and groups them into transcripts and genes.
 *
 * <p>In GTF, each exon has a {@code transcript_id} and a {@code gene_id}. In GFF3, an exon's {@code Parent} is its
 * transcript, and the top-level ancestor is its gene. UCSC uses one transcript name at several loci, so exons belong to
 * the same transcript only if they also agree in contig, strand and gene, and no {@code exon_number} repeats.
 */
public final class AnnotationReader {
    private static final int FIELDS = 9;
    private static final int TYPE = 2;
    private static final int START = 3;
    private static final int END = 4;
    private static final int STRAND = 6;

    /** Common feature types that are never the parent of an exon, and so need not be stored. */
    private static final List<String> CHILDLESS_TYPES =
            List.of("five_prime_UTR", "three_prime_UTR", "UTR", "start_codon", "stop_codon", "biological_region");

    /**
     * Identifies a transcript.
     *
     * @param gene the gene's name; empty for GFF3, where the gene is known only after all rows have been read
     */
    private record Key(String transcript, String gene, int contig, Strand strand, boolean isPastOrigin) {}

    private final Fields row;
    private final Attributes attributes;
    private final RowPlaces places;
    private final Gff3Parents parents = new Gff3Parents();
    private final Map<Key, Exons> transcripts = new LinkedHashMap<>();
    /** The transcripts, or in GFF3 any parents, that have a CDS. */
    private final Set<String> coding = new LinkedHashSet<>();

    private boolean hasExons;

    private AnnotationReader(Input input, Contigs contigs) {
        row = new Fields(input);
        attributes = new Attributes(row);
        places = new RowPlaces(input, contigs);
    }

    /**
     * Reads an annotation of the reference with these {@code contigs}. It throws if the file has no exons, or was made
     * for another reference.
     */
    public static Annotation read(Path file, Contigs contigs, int threads, Progress progress) {
        try (Input input = Input.open(file, threads)) {
            AnnotationReader reader = new AnnotationReader(input, contigs);
            while (reader.row.next()) {
                reader.readRow();
            }
            input.reportEnd(progress);
            if (!reader.hasExons) {
                throw input.error("no row has 'exon' in its third column; give a GTF or GFF3 file with exons");
            }
            reader.places.finish("exons", progress);
            reader.noteCodingWithoutExons(input, progress);
            return reader.annotation();
        }
    }

    private void readRow() {
        // Allow eight fields: if the attributes are empty, the last tab was trimmed as trailing white space.
        if (row.count() < FIELDS - 1 || (row.count() < FIELDS && row.is(TYPE, "exon"))) {
            throw row.error("GTF and GFF3 have 9 columns with tabs between them, and this line has " + row.count()
                    + "; check that this is the annotation, and that the file is complete");
        }
        if (row.is(TYPE, "exon")) {
            readExon();
        } else if (row.count() == FIELDS && row.is(TYPE, "CDS")) {
            if (places.isOnReference(row)) {
                coding.add(attributes.get(attributes.areGff3() ? "Parent" : "transcript_id"));
            }
        } else if (row.count() == FIELDS && attributes.areGff3() && !isChildless()) {
            parents.add(attributes);
            if (attributes.get("Is_circular").equalsIgnoreCase("true")) {
                places.markCircular(row);
            }
        }
    }

    /**
     * Tells the user about transcripts that were skipped because they have a CDS but no exon, like RefSeq's organelle
     * genes.
     */
    private void noteCodingWithoutExons(Input input, Progress progress) {
        transcripts.keySet().forEach(key -> coding.remove(key.transcript));
        coding.removeIf(name -> name.isEmpty() || name.contains(","));
        if (!coding.isEmpty()) {
            progress.note(
                    input.name() + ": left out " + coding.size() + " transcripts that have a CDS but no exon, such as "
                            + coding.iterator().next() + "; to count them, add their exon rows");
        }
    }

    private boolean isChildless() {
        return CHILDLESS_TYPES.stream().anyMatch(type -> row.is(TYPE, type));
    }

    private void readExon() {
        hasExons = true;
        long first = row.position(START);
        long last = row.position(END);
        int contig = places.contigOf(row, first, last);
        if (contig == RowPlaces.NO_CONTIG) {
            return;
        }
        // What lies past the origin of a circular contig becomes a second locus of the transcript.
        long length = places.length(contig);
        if (first <= length) {
            addExon(contig, first, Math.min(last, length), false);
        }
        if (last > length) {
            addExon(contig, Math.max(first - length, 1), last - length, true);
        }
    }

    private void addExon(int contig, long first, long last, boolean isPastOrigin) {
        long start = places.position(contig, first);
        long end = places.position(contig, last) + 1;
        Strand strand = Strand.of(row.bytes()[row.start(STRAND)]);
        if (attributes.areGff3()) {
            for (String parent : required("Parent").split(",", -1)) {
                exonsOf(new Key(parent, "", contig, strand, isPastOrigin)).add(start, end, Exons.NO_NUMBER);
            }
        } else {
            String transcript = required("transcript_id");
            String gene = attributes.get("gene_id");
            exonsOf(new Key(transcript, gene.isEmpty() ? transcript : gene, contig, strand, isPastOrigin))
                    .add(start, end, exonNumber());
        }
    }

    private int exonNumber() {
        String text = attributes.get("exon_number");
        boolean isNumber = !text.isEmpty() && text.length() <= 4;
        for (int i = 0; i < text.length(); i++) {
            isNumber &= text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return isNumber ? Integer.parseInt(text) : Exons.NO_NUMBER;
    }

    private String required(String key) {
        String value = attributes.get(key);
        if (value.isEmpty()) {
            throw row.error("the exon has no " + key + ", so its transcript is unknown; correct the line");
        }
        return value;
    }

    private Exons exonsOf(Key key) {
        return transcripts.computeIfAbsent(key, _ -> new Exons());
    }

    private Annotation annotation() {
        Map<String, Integer> genes = new LinkedHashMap<>();
        List<Transcript> all = new ArrayList<>();
        transcripts.forEach((key, exons) -> {
            boolean isGff3 = key.gene.isEmpty();
            String name = isGff3 ? parents.transcriptName(key.transcript) : key.transcript;
            int gene = genes.computeIfAbsent(isGff3 ? parents.geneName(key.transcript) : key.gene, _ -> genes.size());
            exons.loci().forEach(bounds -> all.add(new Transcript(name, gene, key.strand, bounds)));
        });
        return new Annotation(List.copyOf(genes.keySet()), List.copyOf(all));
    }
}
