package dev.tammar.mapper.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Stages;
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
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries reads from their files through the mapper to a writer, in input order. */
public final class MapPipeline {
    private final Lanes source;
    private final Reference reference;
    private final Progress progress;
    private final @Nullable InsertSizes given;
    private final FirstBatches first;
    private final MapperOptions options;

    /** Whether a long-read preset, which cannot map mates, was chosen without the user naming it. */
    private final boolean choseLongReads;

    /**
     * Reads the first batches, and chooses a preset from them unless {@code wanted} or {@code learned} has one. The
     * caller closes {@code source}.
     *
     * @param learned the insert sizes and preset from the user or from {@code --scatter}. If it is null, the
     *     insert sizes are learned from the first batches once mapping or scattering starts.
     */
    public MapPipeline(
            Lanes source, Reference reference, MapperOptions wanted, @Nullable Learned learned, Progress progress) {
        this.source = source;
        this.reference = reference;
        this.progress = progress;
        given = learned == null ? null : learned.inserts();
        first = new FirstBatches(source);
        first.warnIfSwapped(reference, progress);
        if (reference.hasIndex() && !first.areAll()) {
            // Verify the whole index before any read is mapped, so that the JIT compiles lookups without the lazy check
            // of blocks.
            reference.check();
        }
        options = learned != null && wanted.lacksPreset()
                ? wanted.withPreset(learned.preset())
                : new PresetChooser(reference, first.list(), progress).complete(wanted);
        choseLongReads = wanted.lacksPreset() && options.isForLongReads();
    }

    /** Returns the options that the reads are mapped with, including the preset that was chosen. */
    public MapperOptions options() {
        return options;
    }

    /** Throws if the first reads were plainly treated with bisulfite. */
    public void refuseBisulfite() {
        if (Bisulfite.hasTreated(first.list(), reference)) {
            throw new TammarException(
                    "the reads are bisulfite-treated: they have T where " + reference.name()
                            + " has C, and most would be lost or misplaced; use a mapper for those, such as Bismark, or give --preset short to map them regardless");
        }
    }

    /** Throws if the first reads are plainly of spliced RNA. */
    public void refuseSpliced() {
        if (SplicedReads.arePlain(first.list(), reference.index())) {
            String cure = options.isForLongReads()
                    ? "--preset rna takes only short reads, so use a mapper for long RNA, such as minimap2 -x splice, or give --preset "
                            + PresetChooser.name(options.preset()) + " to map them as DNA"
                    : "give --preset rna, or --preset short to map them as DNA and clip them at each intron";
            throw new TammarException("the reads are spliced, as those of RNA are: they skip introns of "
                    + reference.name() + "; " + cure);
        }
    }

    /** Maps every read. */
    public MappingStats run(AlignmentWriter writer, int threads) {
        return run(() -> workerOf(writer), job -> writer.emit(job.encoded), threads);
    }

    /** Maps every read of RNA, and also passes the records to {@code rna} for its counts and transcript alignments. */
    public MappingStats run(AlignmentWriter writer, RnaOutputs rna, int threads) {
        Supplier<Worker> workers = () -> {
            Worker onGenome = workerOf(writer);
            RnaOutputs.BatchTaker further = rna.newTaker();
            return (reads, records, job) -> {
                onGenome.take(reads, records, job);
                further.take(reads, records, job.onTranscripts);
            };
        };
        return run(
                workers,
                job -> {
                    writer.emit(job.encoded);
                    rna.emit(job.onTranscripts);
                },
                threads);
    }

    private static Worker workerOf(AlignmentWriter writer) {
        BatchEncoder encoder = writer.newEncoder();
        return (reads, records, job) -> encoder.encode(reads, records, job.encoded);
    }

    /** Maps every read, and hands each batch with its records to a taker, on any thread and in any order. */
    public MappingStats run(BiConsumer<ReadBatch, AlignmentBatch> taker, int threads) {
        return run(() -> (reads, records, _) -> taker.accept(reads, records), _ -> {}, threads);
    }

    /** Encodes or otherwise consumes the records of each batch. Each thread has its own. */
    private interface Worker {
        void take(ReadBatch reads, AlignmentBatch records, Job job);
    }

    private MappingStats run(Supplier<Worker> workers, Consumer<Job> output, int threads) {
        reference.expect(first.areAll() ? first.lookups(options.isForLongReads()) : Long.MAX_VALUE);
        Index index = reference.index();
        progress.stage("mapping", source.totalBytes());
        InsertSizes inserts = first.insertSizes(reference, options, given);
        Mapping mapping = new Mapping(() -> Mapper.of(index, options, inserts), workers, output);
        OrderedPipeline.run(first.areAll() ? Math.clamp(first.count(), 1, threads) : threads, mapping);
        MappingStats total = new MappingStats();
        mapping.started.forEach(mapper -> mapper.count(total));
        if (options.has(MapperOptions.Mode.RNA)) {
            return total;
        }
        boolean pairsMates = !options.has(MapperOptions.Mode.NO_PAIRING);
        boolean usesSizes = pairsMates || !options.has(MapperOptions.Mode.NO_RESCUE);
        if (usesSizes && given == null && inserts.pairs() == 0 && total.paired > 0) {
            progress.warn("too few of the first pairs map well to learn the insert size from; -I MEAN,SD gives it");
        }

        return total;
    }

    /**
     * Writes every read to {@code chunks} unmapped, and returns the insert sizes and preset that {@link #run} would
     * use.
     */
    public Learned scatter(ChunkFolder chunks) {
        reference.expect(first.lookups(false));
        InsertSizes inserts = first.insertSizes(reference, options, given);
        progress.stage("scattering", source.totalBytes());
        if (source.needsBam()) {
            chunks.writeBam(source.readGroups(), source.programs());
        }
        for (ReadBatch early = first.poll(); early != null; early = first.poll()) {
            chunks.add(early);
        }
        ReadChunk chunk = new ReadChunk();
        ReadBatch batch = new ReadBatch();
        while (!first.areAll() && source.fill(chunk)) {
            source.parse(chunk, batch);
            chunks.add(batch);
            progress.advance(source.takeBytesRead());
        }
        return new Learned(inserts, options.preset());
    }

    /** Holds one of the first batches, or else a chunk that is yet to be parsed. */
    private static final class Job {
        final ReadChunk chunk = new ReadChunk();
        final EncodedBatch encoded = new EncodedBatch();
        final EncodedBatch onTranscripts = new EncodedBatch();

        @Nullable
        ReadBatch parsed;
    }

    private final class Mapping implements Stages<Job> {
        final Queue<Mapper> started = new ConcurrentLinkedQueue<>();
        private final Supplier<Mapper> mappers;
        private final Supplier<Worker> workers;
        private final Consumer<Job> output;

        Mapping(Supplier<Mapper> mappers, Supplier<Worker> workers, Consumer<Job> output) {
            this.mappers = mappers;
            this.workers = workers;
            this.output = output;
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
            Worker worker = workers.get();
            ReadBatch scratch = new ReadBatch();
            AlignmentBatch alignments = new AlignmentBatch();
            started.add(mapper);
            return job -> {
                ReadBatch reads = job.parsed;
                if (reads == null) {
                    source.parse(job.chunk, scratch);
                    reads = scratch;
                }
                if (choseLongReads && reads.hasPairs()) {
                    throw new TammarException("the first reads are long and single, but later ones have mates;"
                            + " map the two kinds apart, or give --preset short");
                }
                mapper.map(reads, alignments);
                worker.take(reads, alignments, job);
            };
        }

        @Override
        public void emit(Job job) {
            output.accept(job);
            progress.advance(source.takeBytesRead());
        }
    }
}
