package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.text.Contigs;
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
    static final IntronFiles NONE = new IntronFiles(null, List.of());

    List<Path> all() {
        return Stream.concat(Stream.ofNullable(annotation), junctions.stream()).toList();
    }

    Annotation readAnnotation(Contigs contigs, int threads, Progress progress) {
        return annotation == null ? Annotation.NONE : AnnotationReader.read(annotation, contigs, threads, progress);
    }

    /** Returns the introns of {@code genes} together with those in the junction tables. */
    KnownIntrons known(Annotation genes, Contigs contigs, Progress progress) {
        return KnownIntrons.of(Stream.concat(
                genes.introns(),
                junctions.stream().flatMap(file -> JunctionReader.read(file, contigs, progress).stream())));
    }
}
