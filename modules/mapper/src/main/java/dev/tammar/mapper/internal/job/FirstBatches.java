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
 * The batches that are read ahead of a mapping job. They give the preset and the insert sizes, which so depend on the input alone, and
 * tell a job of a few reads from one that is worth loading the whole index for.
 */
final class FirstBatches {
    private static final int READS = 2 * InsertSampler.PAIRS;

    /** Bounds the memory when reads are long. */
    private static final int MOST_BATCHES = 32;

    /** Single reads give no insert sizes, and fewer of their bases are enough for the preset. */
    private static final int MOST_SINGLE_BASES = 5_000_000;

    /** About so many places in the index are touched for a read: table, array and text for each seed. */
    private static final int RANDOM_READS_PER_READ = 30;

    /** And one for so many bases of a long read. */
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

    /** Whether the input has ended. */
    boolean areAll() {
        return areAll;
    }

    int count() {
        return batches.size();
    }

    /** Those that have not been handed over. */
    List<ReadBatch> list() {
        return List.copyOf(batches);
    }

    /** Hands over the next batch, if one is left. */
    @Nullable
    ReadBatch poll() {
        return batches.poll();
    }

    /** About how many places in the index it takes to map them. */
    long lookups(boolean asLongReads) {
        return asLongReads ? bases / BASES_PER_LOOKUP : reads * RANDOM_READS_PER_READ;
    }

    InsertSizes insertSizes(Reference reference, MapperOptions options, @Nullable InsertSizes given) {
        return given != null ? given : InsertSampler.learn(reference.index(), options, list());
    }

    /** Reads as FASTA pass for a reference, and a small genome for a read. */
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
