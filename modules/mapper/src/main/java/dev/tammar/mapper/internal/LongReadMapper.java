package dev.tammar.mapper.internal;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.RecordDescriber;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.fill.ChainAligner;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.longread.LongReadSettings;
import dev.tammar.mapper.internal.longread.ReadPart;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.Comparator;
import java.util.List;

/** Maps long reads by chaining. Each part of a split read is a record, and nothing is proved about unseen places. */
final class LongReadMapper implements Mapper {
    private final MapperOptions options;
    private final LongReadSettings settings;
    private final Contigs contigs;
    private final ChainAligner aligner;
    private final RecordDescriber describer;
    private final MappingStats stats = new MappingStats();

    LongReadMapper(Index index, MapperOptions options) {
        this.options = options;
        settings = LongReadSettings.of(options);
        contigs = index.text().contigs();
        aligner = new ChainAligner(index, settings.chaining(), this::isOnAlt);
        describer = new RecordDescriber(index.text(), options.recordStyle());
    }

    @Override
    public void count(MappingStats total) {
        total.add(stats);
    }

    @Override
    public void map(ReadBatch reads, AlignmentBatch records) {
        records.clear();
        for (int read = 0; read < reads.size(); read++) {
            if (reads.startsPair(read)) {
                throw new TammarException(
                        "read " + reads.names().text(read)
                                + " has a mate, but the presets for long reads map single reads; leave out the preset or the mates");
            }
            stats.reads++;
            aligner.query()
                    .set(
                            reads.bases().array(),
                            reads.bases().start(read),
                            reads.bases().end(read));
            List<ReadPart> parts = ReadPart.of(aligner.align(), this::isOnAlt);
            if (parts.isEmpty()) {
                records.add(read).flags = SamFlags.UNMAPPED;
            } else {
                addRecords(reads, read, parts, records);
            }
        }
    }

    private boolean isOnAlt(long position) {
        return options.contigs().alt().get(contigs.contigAt(position));
    }

    private void addRecords(ReadBatch reads, int read, List<ReadPart> parts, AlignmentBatch records) {
        int firstInOrder = options.has(MapperOptions.Mode.FIVE_PRIME_PRIMARY) ? 0 : 1;
        parts.subList(firstInOrder, parts.size())
                .sort(Comparator.comparing(ReadPart::alignment, PairwiseAlignment.along(Side.QUERY)));
        for (int i = 0; i < parts.size(); i++) {
            ReadPart part = parts.get(i);
            Alignment record = records.add(read);
            int mismatches = describer.describe(part.alignment(), reads, 0, record);
            record.mapq = part.mapq(settings);
            record.rivalScore = part.rivalScore();
            if (i == 0) {
                stats.addMapped(record, mismatches, false);
            } else {
                record.flags |= SamFlags.SUPPLEMENTARY;
                stats.supplementary++;
            }
        }
        for (ReadPart part : options.has(MapperOptions.Mode.SECONDARY_RECORDS) ? parts : List.<ReadPart>of()) {
            for (PairwiseAlignment rival : part.rivals()) {
                Alignment record = records.add(read);
                record.flags = SamFlags.SECONDARY;
                describer.describe(rival, reads, 0, record);
            }
        }
    }
}
