package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.Intron;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.genes.AnnotationReader;
import dev.tammar.io.internal.genes.JunctionReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that list known introns for mapping RNA-seq reads: a gene annotation, and tables of splice junctions from
 * earlier runs.
 */
record IntronFiles(@Nullable Path annotation, List<Path> junctions) {
    // The splice-site motifs of the first introns are checked, to detect an annotation of another assembly.
    // The check is skipped if there are very few introns, as in an organelle.
    private static final int SAMPLED_INTRONS = 2000;
    private static final int LEAST_INTRONS = 50;

    static final IntronFiles NONE = new IntronFiles(null, List.of());

    List<Path> all() {
        return Stream.concat(Stream.ofNullable(annotation), junctions.stream()).toList();
    }

    Annotation readAnnotation(PackedText genome, int threads, Progress progress) {
        if (annotation == null) {
            return Annotation.NONE;
        }
        Annotation genes = AnnotationReader.read(annotation, genome.contigs(), threads, progress);
        List<Intron> sample = genes.introns().distinct().limit(SAMPLED_INTRONS).toList();
        long usual = sample.stream()
                .filter(intron -> Motif.of(genome, intron.start(), intron.end()).isUsual())
                .count();
        if (sample.size() >= LEAST_INTRONS && 4 * usual < sample.size()) {
            progress.warn(annotation + ": only " + usual + " of its first " + sample.size()
                    + " introns are GT-AG in the reference; check that it is the annotation of this assembly");
        }
        return genes;
    }

    /** Returns the introns of {@code genes} together with those in the junction tables. */
    KnownIntrons known(Annotation genes, Contigs contigs, Progress progress) {
        return KnownIntrons.of(Stream.concat(
                genes.introns(),
                junctions.stream().flatMap(file -> JunctionReader.read(file, contigs, progress).stream())));
    }
}
