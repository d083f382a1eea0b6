package dev.tammar.mapper.internal.job;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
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
import dev.tammar.mapper.internal.Mapper;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries reads from their files through the mapper to a writer, in input order. */
public final class MapPipeline {
    private final Lanes source;
    private final Workspace workspace;

    /** The caller closes the reads. */
    public MapPipeline(Lanes source, Workspace workspace) {
        this.source = source;
        this.workspace = workspace;
    }

    /** Maps every read. The insert sizes are learned unless they are given. */
    public MappingStats run(
            Reference reference, MapperOptions options, @Nullable InsertSizes given, AlignmentWriter writer) {
        FirstBatches first = new FirstBatches(source);
        reference.expect(first.areAll() ? first.lookups(options.isForLongReads()) : Long.MAX_VALUE);
        Index index = reference.index();
        first.warnIfSwapped(reference, workspace.progress());
        first.hintAtPreset(options, workspace.progress());
        workspace.progress().stage("mapping", source.totalBytes());
        InsertSizes inserts = first.insertSizes(reference, options, given);
        Mapping mapping = new Mapping(first, () -> Mapper.of(index, options, inserts), writer);
        OrderedPipeline.run(
                first.areAll() ? Math.clamp(first.count(), 1, workspace.threads()) : workspace.threads(), mapping);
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

    /** Hands every read to the chunks instead of mapping it, and returns the insert sizes that {@link #run} would use. */
    public InsertSizes scatter(
            Reference reference, MapperOptions options, @Nullable InsertSizes given, ChunkFolder chunks) {
        FirstBatches first = new FirstBatches(source);
        reference.expect(first.lookups(false));
        InsertSizes inserts = first.insertSizes(reference, options, given);
        workspace.progress().stage("scattering", source.totalBytes());
        if (source.needsBam()) {
            chunks.writeBam(source.readGroups());
        }
        for (ReadBatch early = first.poll(); early != null; early = first.poll()) {
            chunks.add(early);
        }
        ReadChunk chunk = new ReadChunk();
        ReadBatch batch = new ReadBatch();
        while (!first.areAll() && source.fill(chunk)) {
            source.parse(chunk, batch);
            chunks.add(batch);
            workspace.progress().advance(source.takeBytesRead());
        }
        return inserts;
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
        private final FirstBatches first;
        private final Supplier<Mapper> mappers;
        private final AlignmentWriter writer;

        Mapping(FirstBatches first, Supplier<Mapper> mappers, AlignmentWriter writer) {
            this.first = first;
            this.mappers = mappers;
            this.writer = writer;
        }

        @Override
        public Job newJob() {
            return new Job();
        }

        @Override
        public boolean fill(Job job) {
            job.parsed = first.poll();
            return job.parsed != null || (!first.areAll() && source.fill(job.chunk));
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
