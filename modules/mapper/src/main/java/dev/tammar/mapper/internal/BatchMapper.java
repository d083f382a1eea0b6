package dev.tammar.mapper.internal;

import dev.tammar.align.internal.GappedAligner;
import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.mapq.Placer;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.pair.PairSearch;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.records.MateFields;
import dev.tammar.mapper.internal.records.RecordWriter;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.ReadGroup;
import dev.tammar.mapper.internal.seed.Seeder;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.Arrays;

/**
 * Maps batches of reads to batches of records. One instance serves one thread, and a read's records depend on nothing
 * but the read, its mate and the insert sizes.
 */
public final class BatchMapper {
    private final Seeder seeder;
    private final ReadGroup group;
    private final GappedAligner gapped;
    private final ReadSearch[] mates = new ReadSearch[2];
    private final PairSearch pair;
    private final Placer placer;
    private final Placement[] placements = {new Placement(), new Placement()};
    private final RecordWriter writer;
    private final SplitReads splitReads;
    private final MappingStats stats = new MappingStats();
    private long readsOverBudget;

    public BatchMapper(Index index, MapperOptions options, InsertSizes inserts) {
        Parameters parameters = Parameters.of(options, index);
        seeder = new Seeder(index, parameters);
        group = new ReadGroup(parameters, seeder);
        gapped = new GappedAligner(index.text(), parameters.scoring());
        Arrays.setAll(mates, _ -> new ReadSearch(index, parameters, seeder, gapped, 1));
        pair = new PairSearch(mates, index.text(), parameters, inserts);
        placer = new Placer(parameters);
        writer = new RecordWriter(index.text());
        splitReads = new SplitReads(index, parameters, seeder, gapped);
    }

    /** Adds what this instance has mapped so far. */
    public void count(MappingStats total) {
        total.add(stats);
        total.work.seedsSearched += seeder.seedsSearched();
        total.work.gappedAlignments += gapped.alignments();
        total.work.readsOverBudget += readsOverBudget;
        mates[0].countWork(total.work);
        mates[1].countWork(total.work);
        splitReads.countWork(total.work);
    }

    /** Replaces the records by those of the reads. */
    public void map(ReadBatch reads, AlignmentBatch records) {
        records.clear();
        for (int from = 0; from < reads.size(); from += group.size()) {
            group.load(reads, from);
            group.seedUnmatched();
            for (int i = 0; i < group.size(); i++) {
                if (reads.startsPair(from + i)) {
                    mapPair(group.read(i), group.read(++i), records);
                } else {
                    mapAlone(group.read(i), records);
                }
            }
        }
    }

    private void mapAlone(Read read, AlignmentBatch records) {
        mates[0].start(read);
        mates[0].deepen();
        mates[0].prove();
        placer.placeAlone(mates[0], placements[0]);
        addRecords(mates[0], placements[0], records);
    }

    private void mapPair(Read first, Read second, AlignmentBatch records) {
        mates[0].start(first);
        mates[0].prove();
        mates[1].start(second);
        mates[1].prove();
        pair.search();
        boolean proper = placer.placePair(pair, placements);
        int firstRow = addRecords(mates[0], placements[0], records);
        int secondRow = addRecords(mates[1], placements[1], records);
        MateFields.link(records, firstRow, secondRow, proper);
        stats.addPair(records.get(firstRow), records.get(secondRow));
    }

    /** Returns the row of the primary record. */
    private int addRecords(ReadSearch search, Placement placement, AlignmentBatch records) {
        int row = records.size();
        Alignment primary = records.add(search.read().row());
        primary.proof = search.provedMismatches();
        primary.mapq = placement.mapq;
        stats.reads++;
        readsOverBudget += search.budget().isSpent() ? 1 : 0;
        Locus locus = placement.locus;
        if (locus == null) {
            primary.flags = SamFlags.UNMAPPED;
            return row;
        }
        boolean isProvedBest =
                locus.penalty <= Math.min(search.provedPenalty(), search.loci().bestPenalty());
        stats.addMapped(primary, writer.describe(search, locus, primary), isProvedBest);
        if (locus.alignedBases() < locus.readLength) {
            splitReads.addParts(search.read(), locus, records);
            stats.supplementary += records.size() - row - 1;
        }
        return row;
    }
}
