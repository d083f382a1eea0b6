package dev.tammar.mapper.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.reads.Lanes;
import dev.tammar.io.internal.reads.ReadChunk;
import dev.tammar.mapper.internal.InsertSampler;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The first batches of reads, which are read before mapping starts. The preset and the insert sizes are learned from
 * them, and so depend only on the input. They also show whether the input is too small to be worth loading the whole
 * index.
 */
final class FirstBatches {
    private static final int READS = 2 * InsertSampler.PAIRS;

    /** Bounds the memory when reads are long. */
    private static final int MOST_BATCHES = 32;

    /** Unpaired input is read ahead only this far, as it is needed only to choose the preset. */
    private static final int MOST_SINGLE_BASES = 5_000_000;

    /** The random accesses to the index for one short read: the prefix table, suffix array and text for each seed. */
    private static final int RANDOM_READS_PER_READ = 30;

    /** A long read makes about one random access to the index for this many of its bases. */
    private static final int BASES_PER_LOOKUP = 8;

    private static final int LONGEST_SHORT_READ = 5000;

    private final ArrayDeque<ReadBatch> batches = new ArrayDeque<>();
    private long reads;
    private long bases;
    private boolean areAll;

    FirstBatches(Lanes source) {
        ReadChunk chunk = new ReadChunk();
        boolean hasPairs = false;
        while (!areAll && reads < READS && batches.size() < MOST_BATCHES && (hasPairs || bases < MOST_SINGLE_BASES)) {
            areAll = !source.fill(chunk);
            if (!areAll) {
                ReadBatch batch = new ReadBatch();
                source.parse(chunk, batch);
                batches.add(batch);
                hasPairs |= batch.hasPairs();
                reads += batch.size();
                bases += batch.bases().bytes().size();
            }
        }
    }

    /** Whether these batches are the whole input. */
    boolean areAll() {
        return areAll;
    }

    int count() {
        return batches.size();
    }

    /** Returns the batches that {@link #poll} has not yet removed. */
    List<ReadBatch> list() {
        return List.copyOf(batches);
    }

    /** Removes and returns the next batch, or returns null if none is left. */
    @Nullable
    ReadBatch poll() {
        return batches.poll();
    }

    /** Estimates how many random accesses to the index it takes to map these batches. */
    long lookups(boolean asLongReads) {
        return asLongReads ? bases / BASES_PER_LOOKUP : reads * RANDOM_READS_PER_READ;
    }

    InsertSizes insertSizes(Reference reference, MapperOptions options, @Nullable InsertSizes given) {
        return given != null ? given : InsertSampler.learn(reference.index(), options, list());
    }

    /** Warns if the reference and the reads seem to be swapped. Both may be FASTA, so their formats do not show it. */
    void warnIfSwapped(Reference reference, Progress progress) {
        int length = batches.isEmpty() ? 0 : batches.getFirst().bases().length(0);
        Contigs contigs = reference.contigs();
        if (length > LONGEST_SHORT_READ
                && IntStream.range(0, contigs.count()).allMatch(contig -> contigs.length(contig) < length)) {
            progress.warn("the first read is longer than every contig of " + reference.name()
                    + "; check that the reference comes before the reads");
        }
    }
}
