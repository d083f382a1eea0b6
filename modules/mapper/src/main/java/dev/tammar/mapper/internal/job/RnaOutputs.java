package dev.tammar.mapper.internal.job;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.ExonIndex;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.alignments.AlignmentWriter;
import dev.tammar.io.internal.alignments.BatchEncoder;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.mapper.internal.rna.RnaTally;
import dev.tammar.mapper.internal.rna.TranscriptRecords;
import dev.tammar.mapper.internal.rna.Transcriptome;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The outputs of RNA mapping besides the alignments to the genome: the counts, and the alignments to transcripts. */
public final class RnaOutputs {
    private final PackedText genome;
    private final Annotation annotation;
    private final ExonIndex exons;
    private final Supplier<RnaTally> newTally;
    private final Queue<RnaTally> tallies = new ConcurrentLinkedQueue<>();
    private @Nullable Transcriptome transcriptome;
    private @Nullable AlignmentWriter transcriptWriter;

    public RnaOutputs(PackedText genome, Annotation annotation, KnownIntrons known, boolean countsJunctions) {
        this.genome = genome;
        this.annotation = annotation;
        exons = new ExonIndex(annotation);
        newTally = () -> new RnaTally(genome, known, annotation, exons, countsJunctions);
    }

    /**
     * Also writes each alignment on the transcripts that it fits. The caller finishes the writer and closes both
     * arguments.
     */
    public void writeOn(Transcriptome transcripts, AlignmentWriter writer) {
        transcriptome = transcripts;
        transcriptWriter = writer;
    }

    /** Counts a batch, and encodes its records on transcripts if those are wanted. */
    interface BatchTaker {
        void take(ReadBatch reads, AlignmentBatch records, EncodedBatch onTranscripts);
    }

    /** Returns a taker for the use of one thread. */
    BatchTaker newTaker() {
        RnaTally tally = newTally.get();
        tallies.add(tally);
        if (transcriptome == null || transcriptWriter == null) {
            return (reads, records, _) -> tally.add(reads, records);
        }
        TranscriptRecords onTranscripts = new TranscriptRecords(genome, annotation, exons, transcriptome);
        BatchEncoder encoder = transcriptWriter.newEncoder();
        return (reads, records, target) -> {
            tally.add(reads, records);
            encoder.encode(reads, onTranscripts.of(reads, records), target);
        };
    }

    void emit(EncodedBatch batch) {
        if (transcriptWriter != null) {
            transcriptWriter.emit(batch);
        }
    }

    /** Returns the counts summed over all threads. Call it after they have ended. */
    public RnaTally total() {
        RnaTally total = newTally.get();
        tallies.forEach(total::addAll);
        return total;
    }
}
