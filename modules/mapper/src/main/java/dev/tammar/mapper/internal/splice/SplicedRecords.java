package dev.tammar.mapper.internal.splice;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Strand;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.mapq.FragmentPlacement;
import dev.tammar.mapper.internal.mapq.ReadPlacement;
import dev.tammar.mapper.internal.pair.FragmentEvidence;
import dev.tammar.mapper.internal.records.MateFields;
import dev.tammar.mapper.internal.records.RecordWriter;
import dev.tammar.mapper.internal.settings.Parameters;

/**
 * Writes the records of an RNA fragment as STAR does: one for each equally good locus, all but one of them secondary,
 * with {@code NH}, {@code HI} and the strand of the introns. The two mates of a proper pair are adjacent at each locus.
 * One instance serves one thread.
 */
public final class SplicedRecords {
    private final PackedText text;
    private final KnownIntrons known;
    private final RecordWriter writer;
    private final EqualLoci others;
    private final MateAgreement agreement;

    public SplicedRecords(PackedText text, Parameters parameters, Splicer splicer, RecordWriter writer) {
        this.text = text;
        known = parameters.options().introns().known();
        this.writer = writer;
        others = new EqualLoci(parameters);
        agreement = new MateAgreement(text, parameters.scoring(), splicer);
    }

    public void write(FragmentEvidence fragment, FragmentPlacement placement, AlignmentBatch records) {
        if (placement.mate(0).isProper) {
            writeProperPair(fragment, placement, records);
            return;
        }
        int firstRow = records.size();
        writer.write(placement, records);
        int end = records.size();
        for (int mate = 0; mate < placement.size(); mate++) {
            ReadPlacement placed = placement.mate(mate);
            others.findAlone(fragment.mate(mate).loci(), placed.primary);
            Alignment primary = records.get(mate == 0 ? firstRow : records.get(firstRow).mate);
            for (int row = firstRow; row < end; row++) {
                if (records.get(row).read == primary.read) {
                    tag(records.get(row), 1);
                }
            }
            for (int i = 0; i < others.size(); i++) {
                Alignment secondary = addSecondary(placed, others.get(i, 0), i, records);
                secondary.flags |= primary.flags & ~SamFlags.REVERSE;
                secondary.mate = primary.mate;
            }
        }
    }

    private void writeProperPair(FragmentEvidence fragment, FragmentPlacement placement, AlignmentBatch records) {
        ReadPlacement first = placement.mate(0);
        ReadPlacement second = placement.mate(1);
        others.findPairs(fragment.pairings(), first.primary.locus, second.primary.locus);
        agreement.settle(first.read, first.primary.locus, second.read, second.primary.locus);
        int firstRow = records.size();
        writer.write(placement, records);
        for (int row = firstRow; row < records.size(); row++) {
            tag(records.get(row), 1);
        }
        for (int i = 0; i < others.size(); i++) {
            agreement.settle(first.read, others.get(i, 0), second.read, others.get(i, 1));
            int row = records.size();
            addSecondary(first, others.get(i, 0), i, records);
            addSecondary(second, others.get(i, 1), i, records);
            MateFields.link(records, row, row + 1, true);
        }
    }

    private Alignment addSecondary(ReadPlacement placed, Locus locus, int other, AlignmentBatch records) {
        Alignment record = writer.writeSecondary(placed.read, locus, records);
        tag(record, other + 2);
        return record;
    }

    private void tag(Alignment record, int hitIndex) {
        if (record.has(SamFlags.UNMAPPED)) {
            record.hits = 0;
            return;
        }
        record.hits = others.size() + 1;
        record.hitIndex = hitIndex;
        long position = text.contigs().start(record.contig) + record.start;
        for (int i = 0; i < record.cigarLength(); position += Cigar.referenceBases(record.cigar(i++))) {
            if (Cigar.isIntron(record.cigar(i)) && record.geneStrand == Strand.UNKNOWN) {
                record.geneStrand = known.strandOf(text, position, position + Cigar.length(record.cigar(i)));
            }
        }
    }
}
