package dev.tammar.core.internal.genes;

import java.util.List;
import java.util.stream.Stream;

/**
 * The genes and transcripts of a reference, as read from a GTF or GFF file.
 *
 * @param genes the genes' names, in the order of the file
 */
public record Annotation(List<String> genes, List<Transcript> transcripts) {
    public static final Annotation NONE = new Annotation(List.of(), List.of());

    public boolean isEmpty() {
        return transcripts.isEmpty();
    }

    /** Returns the introns of every transcript. An intron that several transcripts share is repeated. */
    public Stream<Intron> introns() {
        return transcripts.stream().mapMulti((transcript, introns) -> {
            for (int exon = 1; exon < transcript.exons(); exon++) {
                introns.accept(
                        new Intron(transcript.exonEnd(exon - 1), transcript.exonStart(exon), transcript.strand()));
            }
        });
    }
}
