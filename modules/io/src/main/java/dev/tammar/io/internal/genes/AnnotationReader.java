package dev.tammar.io.internal.genes;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.genes.Transcript;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.input.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the exons of a GTF or GFF3 file, in any order, and groups them into transcripts and genes.
 *
 * <p>In GTF, each exon has a {@code transcript_id} and a {@code gene_id}. In GFF3, an exon's {@code Parent} is its
 * transcript, and the top-level ancestor is its gene. UCSC uses one transcript name at several loci, so exons belong to
 * the same transcript only if they also agree in contig, strand and gene.
 */
public final class AnnotationReader {
    private static final int FIELDS = 9;
    private static final int TYPE = 2;
    private static final int START = 3;
    private static final int END = 4;
    private static final int STRAND = 6;

    /** Common feature types that are never the parent of an exon, and so need not be stored. */
    private static final List<String> CHILDLESS_TYPES = List.of(
            "CDS", "five_prime_UTR", "three_prime_UTR", "UTR", "start_codon", "stop_codon", "biological_region");

    /**
     * Identifies a transcript.
     *
     * @param gene the gene's name; empty for GFF3, where the gene is known only after all rows have been read
     */
    private record Key(String transcript, String gene, int contig, Strand strand) {}

    private final Fields row;
    private final Attributes attributes;
    private final RowPlaces places;
    private final Gff3Parents parents = new Gff3Parents();
    private final Map<Key, Exons> transcripts = new LinkedHashMap<>();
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
        } else if (row.count() == FIELDS && attributes.areGff3() && !isChildless()) {
            parents.add(attributes);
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
        long start = places.position(contig, first);
        long end = places.position(contig, last) + 1;
        Strand strand = Strand.of(row.bytes()[row.start(STRAND)]);
        if (attributes.areGff3()) {
            for (String parent : required("Parent").split(",", -1)) {
                add(new Key(parent, "", contig, strand), start, end);
            }
        } else {
            String transcript = required("transcript_id");
            String gene = attributes.get("gene_id");
            add(new Key(transcript, gene.isEmpty() ? transcript : gene, contig, strand), start, end);
        }
    }

    private String required(String key) {
        String value = attributes.get(key);
        if (value.isEmpty()) {
            throw row.error("the exon has no " + key + ", so its transcript is unknown; correct the line");
        }
        return value;
    }

    private void add(Key key, long start, long end) {
        transcripts.computeIfAbsent(key, _ -> new Exons()).add(start, end);
    }

    private Annotation annotation() {
        Map<String, Integer> genes = new LinkedHashMap<>();
        List<Transcript> all = new ArrayList<>();
        transcripts.forEach((key, exons) -> {
            boolean isGff3 = key.gene.isEmpty();
            String name = isGff3 ? parents.transcriptName(key.transcript) : key.transcript;
            int gene = genes.computeIfAbsent(isGff3 ? parents.geneName(key.transcript) : key.gene, _ -> genes.size());
            all.add(new Transcript(name, gene, key.strand, exons.merged()));
        });
        return new Annotation(List.copyOf(genes.keySet()), List.copyOf(all));
    }

    /** Collects the exons of one transcript, in the order of the file. */
    private static final class Exons {
        private long[] starts = new long[4];
        private long[] ends = new long[4];
        private int size;

        void add(long start, long end) {
            if (size == starts.length) {
                starts = Arrays.copyOf(starts, 2 * size);
                ends = Arrays.copyOf(ends, 2 * size);
            }
            starts[size] = start;
            ends[size++] = end;
        }

        /**
         * Returns the exons in order, as alternating starts and ends, after merging those that touch or overlap. Starts
         * and ends can be sorted separately, since that does not change which bases are covered.
         */
        long[] merged() {
            Arrays.sort(starts, 0, size);
            Arrays.sort(ends, 0, size);
            long[] bounds = new long[2 * size];
            int count = 0;
            for (int i = 0; i < size; i++) {
                if (count == 0 || starts[i] > bounds[count - 1]) {
                    bounds[count] = starts[i];
                    count += 2;
                }
                bounds[count - 1] = ends[i];
            }
            return Arrays.copyOf(bounds, count);
        }
    }
}
