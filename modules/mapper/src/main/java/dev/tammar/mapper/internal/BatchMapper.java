package dev.tammar.mapper.internal;

import dev.tammar.align.internal.gapped.GappedAligner;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.extend.Role;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.mapq.Placer;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.pair.PairSearch;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.records.MateFields;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.ReadGroup;
import dev.tammar.mapper.internal.seed.Seeder;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Maps short reads. A read's records depend on nothing but the read, its mate and the insert sizes. */
public final class BatchMapper implements Mapper {
    private final Seeder seeder;
    private final ReadGroup group;
    private final GappedAligner gapped;
    private final ReadSearch[] mates = new ReadSearch[2];
    private final PairSearch pair;
    private final Placer placer;
    private final Placement[] placements = {new Placement(), new Placement()};
    private final AltLoci[] alts = new AltLoci[2];
    private final ReadRecords readRecords;
    private final InsertSizes inserts;
    private final boolean pairsMates;
    private final MappingStats stats = new MappingStats();

    public BatchMapper(Index index, MapperOptions options, InsertSizes inserts) {
        Parameters parameters = Parameters.of(options, index);
        seeder = new Seeder(index, parameters);
        group = new ReadGroup(parameters, seeder);
        gapped = new GappedAligner(index.text(), parameters.scoring());
        Arrays.setAll(mates, _ -> new ReadSearch(index, parameters, seeder, gapped, Role.READ));
        Arrays.setAll(alts, _ -> new AltLoci(index, parameters, seeder, gapped));
        pair = new PairSearch(mates, index.text(), parameters, inserts);
        placer = new Placer(parameters);
        readRecords = new ReadRecords(index, parameters, seeder, gapped, stats);
        this.inserts = inserts;
        pairsMates = !options.has(MapperOptions.Mode.NO_PAIRING);
    }

    @Override
    public void count(MappingStats total) {
        total.add(stats);
        total.work.seedsSearched += seeder.seedsSearched();
        total.work.gappedAlignments += gapped.alignments();
        for (int mate = 0; mate < 2; mate++) {
            mates[mate].countWork(total.work);
            alts[mate].search.countWork(total.work);
        }
        readRecords.countWork(total.work);
    }

    @Override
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
        alts[0].place(mates[0], placements[0].locus);
        readRecords.add(mates[0], placements[0], alts[0], false, records);
    }

    private void mapPair(Read first, Read second, AlignmentBatch records) {
        mates[0].start(first);
        mates[0].prove();
        mates[1].start(second);
        mates[1].prove();
        pair.search();
        boolean proper = placer.placePair(pair, placements);
        alts[0].place(mates[0], placements[0].locus);
        alts[1].place(mates[1], placements[1].locus);
        proper = proper || isProperOnAlt();
        int sizeOnCircle = proper ? sizeOnCircle(placements[0].locus, placements[1].locus) : 0;
        int firstRow = records.size();
        boolean isFirstKept = readRecords.add(mates[0], placements[0], alts[0], proper, records);
        int secondRow = records.size();
        boolean isSecondKept = readRecords.add(mates[1], placements[1], alts[1], proper, records);
        MateFields.link(records, firstRow, secondRow, proper && isFirstKept && isSecondKept);
        stats.addPair(records.get(firstRow), records.get(secondRow), sizeOnCircle);
    }

    /** 0 on a linear contig. */
    private int sizeOnCircle(@Nullable Locus first, @Nullable Locus second) {
        return first == null || second == null || first.circumference == 0 ? 0 : inserts.sizeOnCircle(first, second);
    }

    /** For mates that have no place on the primary assembly. */
    private boolean isProperOnAlt() {
        Locus first = alts[0].placement.locus;
        Locus second = alts[1].placement.locus;
        return first != null
                && second != null
                && pairsMates
                && placements[0].locus == null
                && placements[1].locus == null
                && !Double.isNaN(inserts.deviations(first, second));
    }
}
