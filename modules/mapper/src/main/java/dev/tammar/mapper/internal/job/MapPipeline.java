package dev.tammar.mapper.internal.job;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Stages;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.alignments.AlignmentWriter;
import dev.tammar.io.internal.alignments.BatchEncoder;
import dev.tammar.io.internal.reads.Lanes;
import dev.tammar.io.internal.reads.ReadChunk;
import dev.tammar.io.internal.sam.EncodedBatch;
import dev.tammar.mapper.internal.InsertSampler;
import dev.tammar.mapper.internal.Mapper;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries reads from their files through the mapper to a writer, in input order.
 *
 * <p>Idea: the first batches are read ahead. They give the insert sizes, which so depend on the input alone, and tell a
 * job of a few reads from one that is worth loading the whole index for.
 */
public final class MapPipeline {
    private static final int FIRST_READS = 2 * InsertSampler.PAIRS;

    /** Bounds the memory of the first batches when reads are long. */
    private static final int MOST_FIRST_BATCHES = 32;

    /** About so many places in the index are touched for a read: table, array and text for each seed. */
    private static final int RANDOM_READS_PER_READ = 30;

    /** And one for so many bases of a long read. */
    private static final int BASES_PER_LOOKUP = 8;

    private static final int LONGEST_SHORT_READ = 5000;

    /** No short-read sequencer gives this mean length, even with its mates merged. */
    private static final int LONG_READ = 1000;

    private final Lanes source;
    private final Workspace workspace;
    private final ArrayDeque<ReadBatch> firstBatches = new ArrayDeque<>();
    private boolean ended;

    /** The caller closes the reads. */
    public MapPipeline(Lanes source, Workspace workspace) {
        this.source = source;
        this.workspace = workspace;
    }

    /** Maps every read. The insert sizes are learned unless they are given. */
    public MappingStats run(
            Reference reference, MapperOptions options, @Nullable InsertSizes given, AlignmentWriter writer) {
        long reads = readFirstBatches();
        long lookups = options.isForLongReads() ? firstBases() / BASES_PER_LOOKUP : reads * RANDOM_READS_PER_READ;
        reference.expect(ended ? lookups : Long.MAX_VALUE);
        Index index = reference.index();
        warnIfSwapped(reference);
        hintAtPreset(options);
        workspace.progress().stage("mapping", source.totalBytes());
        InsertSizes inserts = given != null ? given : InsertSampler.learn(index, options, List.copyOf(firstBatches));
        Mapping mapping = new Mapping(() -> Mapper.of(index, options, inserts), writer);
        OrderedPipeline.run(
                ended ? Math.clamp(firstBatches.size(), 1, workspace.threads()) : workspace.threads(), mapping);
        MappingStats total = new MappingStats();
        mapping.started.forEach(mapper -> mapper.count(total));
        boolean pairsMates = !options.has(MapperOptions.Mode.NO_PAIRING);
        boolean usesSizes = pairsMates || !options.has(MapperOptions.Mode.NO_RESCUE);
        if (usesSizes && given == null && inserts.pairs() == 0 && total.paired > 0) {
            workspace
                    .progress()
                    .warn("too few of the first pairs map well to learn the insert size from; -I MEAN,SD gives it");
        }
        if (pairsMates) {
            total.strayInserts.warning(total.paired / 2).ifPresent(workspace.progress()::warn);
        }
        return total;
    }

    private long firstBases() {
        return firstBatches.stream()
                .mapToLong(batch -> batch.bases().bytes().size())
                .sum();
    }

    private void hintAtPreset(MapperOptions options) {
        long reads = firstBatches.stream().mapToLong(ReadBatch::size).sum();
        long bases = firstBases();
        if (!options.isForLongReads() && bases > reads * LONG_READ) {
            workspace
                    .progress()
                    .warn("the first reads have " + bases / reads
                            + " bases on average; --preset hifi or --preset ont maps long reads faster and better");
        }
    }

    /** Reads as FASTA pass for a reference, and a small genome for a read. */
    private void warnIfSwapped(Reference reference) {
        int length =
                firstBatches.isEmpty() ? 0 : firstBatches.getFirst().bases().length(0);
        Contigs contigs = reference.contigs();
        if (length > LONGEST_SHORT_READ
                && IntStream.range(0, contigs.count()).allMatch(contig -> contigs.length(contig) < length)) {
            workspace
                    .progress()
                    .warn("the first read is longer than every contig of " + reference.name()
                            + "; check that the reference comes before the reads");
        }
    }

    /** Hands every read to the chunks instead of mapping it, and returns the insert sizes that {@link #run} would use. */
    public InsertSizes scatter(
            Reference reference, MapperOptions options, @Nullable InsertSizes given, ChunkFolder chunks) {
        reference.expect(readFirstBatches() * RANDOM_READS_PER_READ);
        InsertSizes inserts =
                given != null ? given : InsertSampler.learn(reference.index(), options, List.copyOf(firstBatches));
        workspace.progress().stage("scattering", source.totalBytes());
        if (source.needsBam()) {
            chunks.writeBam(source.readGroups());
        }
        firstBatches.forEach(chunks::add);
        ReadChunk chunk = new ReadChunk();
        ReadBatch batch = new ReadBatch();
        while (!ended && source.fill(chunk)) {
            source.parse(chunk, batch);
            chunks.add(batch);
            workspace.progress().advance(source.takeBytesRead());
        }
        return inserts;
    }

    private long readFirstBatches() {
        ReadChunk chunk = new ReadChunk();
        long reads = 0;
        while (!ended && reads < FIRST_READS && firstBatches.size() < MOST_FIRST_BATCHES) {
            ended = !source.fill(chunk);
            if (!ended) {
                ReadBatch batch = new ReadBatch();
                source.parse(chunk, batch);
                firstBatches.add(batch);
                reads += batch.size();
            }
        }
        return reads;
    }

    /** Holds one of the first batches, or else a chunk that is yet to be parsed. */
    private static final class Job {
        final ReadChunk chunk = new ReadChunk();
        final EncodedBatch encoded = new EncodedBatch();

        @Nullable
        ReadBatch parsed;
    }

    private final class Mapping implements Stages<Job> {
        final Queue<Mapper> started = new ConcurrentLinkedQueue<>();
        private final Supplier<Mapper> mappers;
        private final AlignmentWriter writer;

        Mapping(Supplier<Mapper> mappers, AlignmentWriter writer) {
            this.mappers = mappers;
            this.writer = writer;
        }

        @Override
        public Job newJob() {
            return new Job();
        }

        @Override
        public boolean fill(Job job) {
            job.parsed = firstBatches.poll();
            return job.parsed != null || (!ended && source.fill(job.chunk));
        }

        @Override
        public Consumer<Job> newWorker() {
            Mapper mapper = mappers.get();
            BatchEncoder encoder = writer.newEncoder();
            ReadBatch scratch = new ReadBatch();
            AlignmentBatch alignments = new AlignmentBatch();
            started.add(mapper);
            return job -> {
                ReadBatch reads = job.parsed;
                if (reads == null) {
                    source.parse(job.chunk, scratch);
                    reads = scratch;
                }
                mapper.map(reads, alignments);
                encoder.encode(reads, alignments, job.encoded);
            };
        }

        @Override
        public void emit(Job job) {
            writer.emit(job.encoded);
            workspace.progress().advance(source.takeBytesRead());
        }
    }
}
