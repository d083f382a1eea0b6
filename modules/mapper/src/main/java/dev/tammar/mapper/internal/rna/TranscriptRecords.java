package dev.tammar.mapper.internal.rna;

import dev.tammar.align.internal.cigar.LocalAlignment;
import dev.tammar.align.internal.cigar.RecordDescriber;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.ExonIndex;
import dev.tammar.core.internal.genes.Transcript;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.records.MateFields;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Turns records on the genome into records on every transcript that they fit, as salmon reads them. One instance serves one
 * thread.
 *
 * <p>Mates must be a proper pair and fit the same transcript, and their records are neighbours. A fragment that fits no
 * transcript gets no record.
 */
public final class TranscriptRecords {
    private final Annotation annotation;
    private final ExonIndex exons;
    private final Transcriptome transcriptome;
    private final RecordDescriber describer;
    private final FragmentRows fragment = new FragmentRows();
    private final TranscriptFit[] fits = new TranscriptFit[2];
    private final AlignmentBatch target = new AlignmentBatch();
    private final IntConsumer tryTranscript = this::tryTranscript;

    /** The bases of each read, indexed by mate and then by strand. */
    private final PackedQuery[][] strands = {
        {new PackedQuery(), new PackedQuery()}, {new PackedQuery(), new PackedQuery()}
    };

    private ReadBatch reads = new ReadBatch();

    // The genomic record that is being projected onto transcripts, and the first row of its fragment in target.
    private Alignment source = new Alignment();
    private int firstRow;

    public TranscriptRecords(PackedText genome, Annotation annotation, ExonIndex exons, Transcriptome transcriptome) {
        this.annotation = annotation;
        this.exons = exons;
        this.transcriptome = transcriptome;
        describer = new RecordDescriber(transcriptome.text(), RecordDescriber.Style.PLAIN);
        Arrays.setAll(fits, _ -> new TranscriptFit(genome, transcriptome.text()));
    }

    /** Returns the records on transcripts for a batch. They are valid until the next call. */
    public AlignmentBatch of(ReadBatch batch, AlignmentBatch records) {
        reads = batch;
        target.clear();
        for (fragment.begin(records); fragment.next(); ) {
            firstRow = target.size();
            for (int i = 0; i < fragment.size(); i++) {
                source = fragment.record(i);
                if (!source.has(SamFlags.UNMAPPED | SamFlags.SUPPLEMENTARY | SamFlags.SECOND_MATE)
                        && (fragment.reads() == 1 || source.has(SamFlags.PROPER_PAIR))) {
                    long probe = fits[0].probeOf(source);
                    exons.forEachOverlapping(probe, probe + 1, tryTranscript);
                }
            }
            numberHits();
        }
        return target;
    }

    private void tryTranscript(int number) {
        Transcript transcript = annotation.transcripts().get(number);
        int contig = transcriptome.contigOf(number);
        if (contig == Transcriptome.NO_CONTIG
                || !lay(0, source, transcript, contig)
                || (fragment.reads() == 2 && !lay(1, fragment.mateOf(source), transcript, contig))
                || isWritten(fits[0].alignment)) {
            return;
        }
        int row = target.size();
        for (int mate = 0; mate < fragment.reads(); mate++) {
            if (row == firstRow) {
                ByteColumn bases = reads.bases();
                strands[mate][0].set(bases.array(), bases.start(source.read + mate), bases.end(source.read + mate));
                strands[mate][1].setReverseComplement(strands[mate][0]);
            }
            Alignment record = target.add(source.read + mate);
            record.flags = row == firstRow ? 0 : SamFlags.SECONDARY;
            LocalAlignment alignment = fits[mate].alignment;
            describer.describe(alignment, strands[mate][alignment.strand], reads, record);
        }
        if (fragment.reads() == 2) {
            MateFields.link(target, row, row + 1, true);
        }
    }

    private boolean lay(int mate, Alignment record, Transcript transcript, int contig) {
        return fits[mate].lay(record, reads.bases().length(record.read), transcript, contig);
    }

    /**
     * Whether the fragment already has this record, as happens when two loci are copies of a transcript with one name.
     */
    private boolean isWritten(LocalAlignment first) {
        long start = first.start - transcriptome.text().contigs().start(first.contig);
        for (int row = firstRow; fragment.hits() > 1 && row < target.size(); row += fragment.reads()) {
            if (target.get(row).contig == first.contig && target.get(row).start == start) {
                return true;
            }
        }
        return false;
    }

    private void numberHits() {
        int hits = (target.size() - firstRow) / fragment.reads();
        for (int row = firstRow; row < target.size(); row++) {
            Alignment record = target.get(row);
            record.hits = hits;
            record.hitIndex = (row - firstRow) / fragment.reads() + 1;
            record.mapq = hits == 1 ? fragment.primary((row - firstRow) % fragment.reads()).mapq : 0;
        }
    }
}
