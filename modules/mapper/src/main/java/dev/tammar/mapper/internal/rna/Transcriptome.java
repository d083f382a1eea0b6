package dev.tammar.mapper.internal.rna;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.genes.Transcript;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The spliced sequences of an annotation's transcripts, each a contig that reads from its 5' end.
 *
 * <p>Contig names must be unique. If several transcripts have one name, the first gives the sequence. The others share
 * its contig if they have the same length, and otherwise get none.
 */
public final class Transcriptome implements AutoCloseable {
    static final int NO_CONTIG = -1;

    private final PackedText text;

    /** For each transcript of the annotation, the number of its contig, or {@link #NO_CONTIG}. */
    private final int[] contigs;

    public Transcriptome(Annotation annotation, PackedText genome) {
        List<Transcript> transcripts = annotation.transcripts();
        contigs = new int[transcripts.size()];
        Map<String, Integer> firstOfName = new HashMap<>();
        ByteList letters = new ByteList();
        try (TextBuilder builder = new TextBuilder()) {
            builder.startGenome("the transcriptome");
            for (int number = 0; number < contigs.length; number++) {
                Transcript transcript = transcripts.get(number);
                Integer first = firstOfName.putIfAbsent(transcript.name(), number);
                if (first == null) {
                    contigs[number] = firstOfName.size() - 1;
                    spell(transcript, genome, letters);
                    builder.append(letters.array(), 0, letters.size());
                    builder.endContig(transcript.name());
                } else {
                    contigs[number] =
                            transcripts.get(first).length() == transcript.length() ? contigs[first] : NO_CONTIG;
                }
            }
            text = builder.build();
        }
    }

    private static void spell(Transcript transcript, PackedText genome, ByteList letters) {
        letters.clear();
        byte[] bytes = letters.reserve(transcript.length());
        for (int exon = 0; exon < transcript.exons(); exon++) {
            int bases = (int) (transcript.exonEnd(exon) - transcript.exonStart(exon));
            genome.copyLetters(transcript.exonStart(exon), bases, bytes, letters.size());
            letters.setSize(letters.size() + bases);
        }
        if (transcript.strand() == Strand.REVERSE) {
            Iupac.reverseComplement(bytes, 0, letters.size());
        }
    }

    public PackedText text() {
        return text;
    }

    /** The contig of a transcript of the annotation, or {@link #NO_CONTIG}. */
    int contigOf(int transcript) {
        return contigs[transcript];
    }

    /** Passes each transcript to {@code output} as a FASTA record, with its sequence on one line. */
    public void writeFasta(Consumer<byte[]> output) {
        Contigs all = text.contigs();
        for (int contig = 0; contig < all.count(); contig++) {
            String record = ">" + all.name(contig) + "\n" + text.letters(all.start(contig), all.length(contig)) + "\n";
            output.accept(record.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Override
    public void close() {
        text.close();
    }
}
