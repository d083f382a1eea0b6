package dev.tammar.mapper.internal;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.batch.SamFlags;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.pair.InsertSizes.Orientation;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.MapperOptions.Mode;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Presets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Learns a library's insert sizes from its first pairs, using only pairs whose mates both map confidently on their own.
 */
public final class InsertSampler {
    /** The number of pairs at the start of the input that the sizes are learned from. */
    public static final int PAIRS = 4000;

    private static final int LEAST_MAPQ = 20;
    private static final int LONGEST_INSERT = 10_000;

    /**
     * This many sampled pairs with identical ends suggest an amplicon, as PCR duplicates seldom give so deep a stack.
     */
    private static final int DEEP_STACK = 5;

    private final Contigs contigs;
    private final BitSet circular;
    private final Map<Orientation, List<Integer>> sizes = new EnumMap<>(Orientation.class);

    /**
     * The number of inward pairs with each two ends. A key is the left end times {@link #LONGEST_INSERT}, plus the
     * insert size.
     */
    private final Map<Long, Integer> copies = new HashMap<>();

    private int pairs;

    private InsertSampler(Contigs contigs, BitSet circular) {
        this.contigs = contigs;
        this.circular = circular;
    }

    public static InsertSizes learn(Index index, MapperOptions options, List<ReadBatch> firstBatches) {
        if (options.has(Mode.RNA)) {
            return InsertSizes.OF_RNA;
        }
        MapperOptions apart = options.with(Mode.NO_PAIRING, true)
                .with(Mode.NO_RESCUE, true)
                .with(Mode.SECONDARY_RECORDS, false)
                .withListing(new MapperOptions.Listing(0, 0, 1))
                .withProve(MapperOptions.NO_PROOF);
        Mapper mapper = new BatchMapper(
                index, new Parameters(apart, index.suffixes().length(), Presets.SAMPLING), InsertSizes.UNKNOWN);
        InsertSampler sampler =
                new InsertSampler(index.text().contigs(), options.contigs().circular());
        AlignmentBatch records = new AlignmentBatch();
        for (ReadBatch batch : firstBatches) {
            if (batch.hasPairs() && sampler.pairs < PAIRS) {
                mapper.map(batch, records);
                sampler.sample(records);
            }
        }
        InsertSizes learned = InsertSizes.learn(sampler.sizes);
        return sampler.isAmpliconPool(learned.models().getFirst()) ? learned.withAnyInwardSize() : learned;
    }

    /**
     * Whether the library is a pool of amplicons. Amplicons have fixed ends, so their pairs stack up, unlike shotgun
     * pairs across a deletion. A pool has deep stacks throughout, or one unusually deep stack whose size is outside the
     * bounds of {@code fitted}.
     */
    private boolean isAmpliconPool(InsertSizes.Model fitted) {
        double meanCopies =
                (double) sizes.getOrDefault(Orientation.FR, List.of()).size() / Math.max(copies.size(), 1);
        return meanCopies >= DEEP_STACK
                || copies.entrySet().stream().anyMatch(stack -> {
                    long size = stack.getKey() % LONGEST_INSERT;
                    return (size < fitted.shortest() || size > fitted.longest())
                            && stack.getValue() >= DEEP_STACK * meanCopies;
                });
    }

    private void sample(AlignmentBatch records) {
        for (int row = 0; row < records.size() && pairs < PAIRS; row++) {
            Alignment record = records.get(row);
            if (record.has(SamFlags.FIRST_MATE) && !record.has(SamFlags.SUPPLEMENTARY)) {
                pairs++;
                samplePair(record, records.get(record.mate));
            }
        }
    }

    private void samplePair(Alignment first, Alignment second) {
        if (Math.min(first.mapq, second.mapq) < LEAST_MAPQ || first.contig != second.contig || first.isOnAlt) {
            return;
        }
        long lead = (long) (second.fivePrime() - first.fivePrime()) * (first.has(SamFlags.REVERSE) ? -1 : 1);
        if (circular.get(first.contig)) {
            long length = contigs.length(first.contig);
            lead = Math.floorMod(lead + length / 2, length) - length / 2;
        }
        if (Math.abs(lead) + 1 < LONGEST_INSERT) {
            Orientation orientation = Orientation.of(first.has(SamFlags.REVERSE) == second.has(SamFlags.REVERSE), lead);
            int size = (int) Math.abs(lead) + 1;
            sizes.computeIfAbsent(orientation, _ -> new ArrayList<>()).add(size);
            if (orientation == Orientation.FR) {
                long leftEnd = contigs.start(first.contig) + Math.min(first.fivePrime(), second.fivePrime());
                copies.merge(leftEnd * LONGEST_INSERT + size, 1, Integer::sum);
            }
        }
    }
}
