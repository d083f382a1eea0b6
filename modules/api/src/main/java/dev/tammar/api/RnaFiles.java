package dev.tammar.api;

import dev.tammar.api.MapRequest.Extra;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.alignments.AlignmentWriter;
import dev.tammar.io.internal.sam.SamOptions;
import dev.tammar.mapper.internal.job.RnaOutputs;
import dev.tammar.mapper.internal.rna.RnaStats;
import dev.tammar.mapper.internal.rna.RnaTally;
import dev.tammar.mapper.internal.rna.Transcriptome;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes the outputs that are specific to RNA-seq, such as splice junctions and gene counts. The caller gives the
 * finished files their final names.
 */
final class RnaFiles implements AutoCloseable {
    private final OutputSet<Extra> files;
    private final RnaOutputs outputs;
    private final @Nullable Transcriptome transcriptome;
    private @Nullable AlignmentWriter writer;

    /**
     * Opens the outputs that {@code request} asks for.
     *
     * @param content the SAM options of the alignments to the genome, which the alignments to transcripts reuse
     */
    RnaFiles(
            PackedText genome,
            Annotation annotation,
            KnownIntrons known,
            MapRequest request,
            OutputSet<Extra> files,
            SamOptions content) {
        this.files = files;
        outputs = new RnaOutputs(genome, annotation, known, request.extras.containsKey(Extra.JUNCTIONS));
        transcriptome = needTranscripts(request) ? new Transcriptome(annotation, genome) : null;
        if (transcriptome != null && request.extras.containsKey(Extra.TRANSCRIPTOME)) {
            try {
                writer = AlignmentWriter.openOnTranscripts(
                        files.get(Extra.TRANSCRIPTOME), transcriptome.text(), content, request.level);
            } catch (RuntimeException e) {
                transcriptome.close();
                throw e;
            }
            outputs.writeOn(transcriptome, writer);
        }
    }

    /** Returns whether the request needs the sequences of the transcripts. */
    static boolean needTranscripts(MapRequest request) {
        return request.extras.containsKey(Extra.TRANSCRIPTOME)
                || request.extras.containsKey(Extra.TRANSCRIPT_SEQUENCES);
    }

    RnaOutputs outputs() {
        return outputs;
    }

    /** Writes the tables and finishes all the files. Call it after the last read has been mapped. */
    RnaStats finish(Progress progress) {
        RnaTally total = outputs.total();
        if (writer != null) {
            writer.finish(progress);
        }
        files.ifWanted(Extra.JUNCTIONS, file -> file.write(total.junctionTable()));
        files.ifWanted(Extra.GENE_COUNTS, file -> file.write(total.geneTable()));
        files.ifWanted(Extra.STAR_LOG, file -> file.write(total.starLog().getBytes(StandardCharsets.UTF_8)));
        files.ifWanted(
                Extra.TRANSCRIPT_SEQUENCES,
                file -> Objects.requireNonNull(transcriptome).writeFasta(file::write));
        return total.stats();
    }

    @Override
    public void close() {
        try (transcriptome) {
            if (writer != null) {
                writer.close();
            }
        }
    }
}
