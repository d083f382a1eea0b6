package dev.tammar.mapper.internal;

import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.RecordDescriber;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.read.ReadAligner;
import dev.tammar.align.internal.read.ReadParameters;
import dev.tammar.align.internal.read.ReadPart;
import dev.tammar.align.internal.score.Scoring;
import dev.tammar.align.internal.strand.LongWork;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.Comparator;
import java.util.List;

/**
 * Maps long reads by chaining. Each part of a split read gets a record. Unlike short reads, they get no {@code ZK}
 * proof.
 */
final class LongReadMapper implements Mapper {
    /** By default, an alignment must score at least as much as this many matches. */
    private static final int LEAST_SCORE = 40;

    private final MapperOptions options;
    private final ReadAligner aligner;

    private final RecordDescriber describer;
    private final MappingStats stats = new MappingStats();

    LongReadMapper(Index index, MapperOptions options) {
        this.options = options;
        aligner = new ReadAligner(
                index,
                parameters(options),
                options.contigs().alt(),
                options.contigs().circular(),
                options.has(MapperOptions.Mode.SECONDARY_RECORDS));

        describer = new RecordDescriber(index.text(), options.recordStyle());
    }

    private static ReadParameters parameters(MapperOptions options) {
        Scoring scoring = options.scores().scoring().withTwoPieces();
        int minScore = options.minScore() == MapperOptions.AUTOMATIC
                ? LEAST_SCORE * scoring.match()
                : Math.max(1, options.minScore());
        return options.has(MapperOptions.Mode.HIFI)
                ? ReadParameters.accurate(scoring, minScore, options.maxGap())
                : ReadParameters.noisy(scoring, minScore, options.maxGap());
    }

    @Override
    public void count(MappingStats total) {
        total.add(stats);
        LongWork work = aligner.work();
        total.work.seedsSearched += work.seedsSearched;
        total.work.lociVerified += work.copiesCompared;
        total.work.kangarooJumps += work.kangarooJumps;
        total.work.rangeMinima += work.rangeMinima;
        total.work.gappedAlignments += work.segments;
        total.work.readsOverBudget += work.queriesOverBudget;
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
            ByteColumn bases = reads.bases();
            List<ReadPart> parts = aligner.align(bases.array(), bases.start(read), bases.end(read), (int)
                    reads.names().hash(read, 0));

            if (parts.isEmpty()) {
                records.add(read).flags = SamFlags.UNMAPPED;
            } else {
                addRecords(reads, read, parts, records);
            }
        }
    }

    private void addRecords(ReadBatch reads, int read, List<ReadPart> parts, AlignmentBatch records) {
        int firstInOrder = options.has(MapperOptions.Mode.FIVE_PRIME_PRIMARY) ? 0 : 1;
        parts.subList(firstInOrder, parts.size())
                .sort(Comparator.comparing(ReadPart::alignment, PairwiseAlignment.along(Side.QUERY)));
        for (int i = 0; i < parts.size(); i++) {
            ReadPart part = parts.get(i);
            Alignment record = records.add(read);
            int mismatches = describer.describe(part.alignment(), reads, 0, record);
            record.mapq = part.mapq();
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
