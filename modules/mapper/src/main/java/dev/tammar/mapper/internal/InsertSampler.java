package dev.tammar.mapper.internal;

import dev.tammar.align.internal.gapped.GappedAligner;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.extend.Role;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.mapq.Placer;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.ReadGroup;
import dev.tammar.mapper.internal.seed.Seeder;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Learns a library's insert sizes from those of its first pairs whose mates both map well on their own. */
public final class InsertSampler {
    /** The sizes are learned from so many pairs at the start of the input. */
    public static final int PAIRS = 4000;

    private static final int LEAST_MAPQ = 20;
    private static final int LONGEST = 10_000;

    private final ReadGroup group;
    private final ReadSearch[] mates = new ReadSearch[2];
    private final Placer placer;
    private final Placement placement = new Placement();
    private final Map<InsertSizes.Orientation, List<Integer>> sizes = new EnumMap<>(InsertSizes.Orientation.class);
    private int pairs;

    private InsertSampler(Index index, Parameters parameters) {
        Seeder seeder = new Seeder(index, parameters);
        GappedAligner gapped = new GappedAligner(index.text(), parameters.scoring());
        group = new ReadGroup(parameters, seeder);
        Arrays.setAll(mates, _ -> new ReadSearch(index, parameters, seeder, gapped, Role.READ));
        placer = new Placer(parameters);
    }

    public static InsertSizes learn(Index index, MapperOptions options, List<ReadBatch> firstBatches) {
        InsertSampler sampler = new InsertSampler(index, Parameters.of(options, index));
        firstBatches.forEach(sampler::sample);
        return InsertSizes.learn(sampler.sizes);
    }

    private void sample(ReadBatch reads) {
        if (!reads.hasPairs()) {
            return;
        }
        for (int from = 0; from < reads.size() && pairs < PAIRS; from += group.size()) {
            group.load(reads, from);
            for (int i = 0; i < group.size() && pairs < PAIRS; i++) {
                if (reads.startsPair(from + i)) {
                    samplePair(group.read(i), group.read(i + 1));
                    pairs++;
                }
            }
        }
    }

    private void samplePair(Read firstMate, Read secondMate) {
        Locus first = confidentLocus(mates[0], firstMate);
        Locus second = first == null ? null : confidentLocus(mates[1], secondMate);
        if (first != null && second != null && first.contig == second.contig) {
            long lead = InsertSizes.nearestMateLead(first, second);
            if (Math.abs(lead) < LONGEST) {
                sizes.computeIfAbsent(InsertSizes.Orientation.of(first, second, lead), _ -> new ArrayList<>())
                        .add((int) Math.abs(lead) + 1);
            }
        }
    }

    private @Nullable Locus confidentLocus(ReadSearch search, Read read) {
        search.start(read);
        search.deepenCheaply();
        placer.placeAlone(search, placement);
        return placement.mapq >= LEAST_MAPQ ? placement.locus : null;
    }
}
