package dev.tammar.core.internal.genes;

import java.util.List;
import java.util.stream.Stream;

/**
 * The genes of a reference.
 *
 * @param genes their names, in the order of the file
 */
public record Annotation(List<String> genes, List<Transcript> transcripts) {
    public static final Annotation NONE = new Annotation(List.of(), List.of());

    public boolean isEmpty() {
        return transcripts.isEmpty();
    }

    /** Those of every transcript, so a shared intron comes several times. */
    public Stream<Intron> introns() {
        return transcripts.stream().mapMulti((transcript, introns) -> {
            for (int exon = 1; exon < transcript.exons(); exon++) {
                introns.accept(
                        new Intron(transcript.exonEnd(exon - 1), transcript.exonStart(exon), transcript.strand()));
            }
        });
    }
}
