package dev.tammar.mapper.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Stages;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.bgzf.BlockDeflater;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.reads.Lanes;
import dev.tammar.io.internal.reads.ReadChunk;
import dev.tammar.mapper.internal.deplete.Host;
import dev.tammar.mapper.internal.deplete.HostFinder;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code deplete}: reads the input, finds the host's reads, and writes the kept and removed reads in input order.
 */
public final class DepletePipeline implements Stages<DepletePipeline.Job> {
    /** The memory of one thread: two chunks of reads as input, as output text and compressed, and one packed batch. */
    private static final long THREAD_BYTES = 16 * Sizes.MIB;

    private static final int GZIP_LEVEL = 1;

    /** The warning about chance matches assumes reads of this length. */
    private static final int USUAL_READ_BASES = 150;

    private static final double NOTABLE_CHANCE = 0.001;

    private final Lanes source;
    private final Reference reference;
    private final Host host;
    private final Options options;
    private final Progress progress;
    private final List<Sink> sinks;
    private boolean started;
    private long reads;
    private long hostReads;

    /**
     * The outputs for the kept reads or for the removed ones. If both mates have the same sink, they are interleaved.
     */
    public record Destination(
            Sink firstMates, Sink secondMates, @Nullable Sink singles) {
        private Stream<Sink> sinks() {
            return Stream.of(firstMates, secondMates, singles).filter(Objects::nonNull);
        }

        private @Nullable Sink of(ReadBatch batch, int read) {
            return batch.startsPair(read) ? firstMates : batch.isPaired(read) ? secondMates : singles;
        }
    }

    /**
     * What to remove, and where to write.
     *
     * @param removed where the host's reads go, if they are wanted
     */
    public record Options(
            int minLength,
            BitSet circular,
            Destination kept,
            @Nullable Destination removed,
            boolean asFasta,
            boolean allowsBisulfite) {}

    /** The numbers of all reads and of the host's reads. Each mate counts as a read. */
    public record Counts(long reads, long host) {}

    private DepletePipeline(Lanes source, Reference reference, Host host, Options options, Progress progress) {
        this.source = source;
        this.reference = reference;
        this.host = host;
        this.options = options;
        this.progress = progress;
        sinks = Stream.of(options.kept(), options.removed())
                .filter(Objects::nonNull)
                .flatMap(Destination::sinks)
                .distinct()
                .toList();
    }

    /**
     * Returns the most bytes that one thread needs if the host is FASTA, whose index takes up to 8 bytes a position.
     */
    public static long memoryWithFasta(long positions, List<Path> reads) {
        return Workspace.RUNTIME_BYTES + MapMemory.inputBytes(reads) + THREAD_BYTES + Sizes.MIB + 8 * positions;
    }

    /** Returns the workspace with only as many threads as fit in its memory. Throws if not even one fits. */
    public static Workspace fit(Reference reference, List<Path> reads, Workspace workspace) {
        long held = reference.residentBytes(lookups(InputFiles.totalBytes(reads))) + MapMemory.inputBytes(reads);
        return workspace.fit(reference.name() + ": removing its reads", held, THREAD_BYTES, reference.memoryCure());
    }

    /** Estimates the random accesses to the index: about one for each byte of compressed reads. */
    private static long lookups(long readBytes) {
        return readBytes < 0 ? Long.MAX_VALUE : readBytes;
    }

    /** Writes every read. The caller commits the outputs. */
    public static Counts run(Lanes source, Reference reference, Options options, Workspace workspace) {
        reference.expect(lookups(source.totalBytes()));
        try (Host host = new Host(reference.index(), options.circular(), options.minLength(), workspace)) {
            warnOfChanceMatches(host, options.minLength(), workspace.progress());
            workspace.progress().stage("removing host reads", source.totalBytes());
            var pipeline = new DepletePipeline(source, reference, host, options, workspace.progress());
            OrderedPipeline.run(workspace.threads(), pipeline);
            return new Counts(pipeline.reads, pipeline.hostReads);
        }
    }

    private static void warnOfChanceMatches(Host host, int minLength, Progress progress) {
        double chance = host.chanceMatches(USUAL_READ_BASES);
        if (chance >= NOTABLE_CHANCE) {
            progress.warn(String.format(
                    Locale.ROOT,
                    "with -l %d, about %.1f%% of unrelated reads of %d bases match this host by chance and are removed;"
                            + " a larger -l keeps them",
                    minLength,
                    100 * chance,
                    USUAL_READ_BASES));
        }
    }

    /** A chunk of reads, and what it adds to each output. */
    static final class Job {
        private final ReadChunk chunk = new ReadChunk();
        private final List<ByteList> parts;
        private boolean isFirst;
        private int hostReads;

        private Job(int outputs) {
            parts = Stream.generate(ByteList::new).limit(outputs).toList();
        }
    }

    @Override
    public Job newJob() {
        return new Job(sinks.size());
    }

    @Override
    public boolean fill(Job job) {
        job.isFirst = !started;
        started = true;
        return source.fill(job.chunk);
    }

    @Override
    public Consumer<Job> newWorker() {
        HostFinder finder = new HostFinder(host);
        ReadBatch batch = new ReadBatch();
        BlockDeflater deflater = sinks.stream().anyMatch(Sink::isCompressed) ? new BlockDeflater(GZIP_LEVEL) : null;
        ByteList blocks = new ByteList();
        return job -> {
            source.parseBases(job.chunk, batch);
            if (job.isFirst && !options.allowsBisulfite()) {
                refuseBisulfite(batch);
            }
            BitSet ofHost = finder.find(batch);
            job.hostReads = ofHost.cardinality();
            sort(batch, ofHost, job);
            for (int output = 0; output < sinks.size(); output++) {
                ByteList part = job.parts.get(output);
                if (deflater != null && sinks.get(output).isCompressed()) {
                    blocks.clear();
                    deflater.deflate(part, blocks);
                    part.clear();
                    part.add(blocks.array(), 0, blocks.size());
                }
                sinks.get(output).expect(part.size());
            }
        };
    }

    private void refuseBisulfite(ReadBatch batch) {
        if (Bisulfite.hasSomeTreated(batch, reference)) {
            throw new TammarException("there are bisulfite-treated reads: they have T where " + reference.name()
                    + " has C, so most of its reads would be kept; remove them with a mapper such as Bismark,"
                    + " or give --allow-bisulfite to go on regardless");
        }
    }

    private void sort(ReadBatch batch, BitSet ofHost, Job job) {
        job.parts.forEach(ByteList::clear);
        for (int read = 0; read < batch.size(); read++) {
            Destination destination = ofHost.get(read) ? options.removed() : options.kept();
            if (destination != null) {
                Sink sink = destination.of(batch, read);
                if (sink == null) {
                    throw new TammarException("read " + job.chunk.name(read)
                            + " has no mate, and would put the two files of mates out of step; give "
                            + (ofHost.get(read) ? "--host-singles" : "--singles")
                            + " a file for such reads, or write one interleaved file");
                }
                job.chunk.copyRecord(read, options.asFasta(), job.parts.get(sinks.indexOf(sink)));
            }
        }
    }

    @Override
    public void emit(Job job) {
        for (int output = 0; output < sinks.size(); output++) {
            Sink sink = sinks.get(output);
            if (sink.isCompressed()) {
                sink.writeBlocks(job.parts.get(output));
            } else {
                sink.write(job.parts.get(output));
            }
        }
        reads += job.chunk.size();
        hostReads += job.hostReads;
        progress.advance(source.takeBytesRead());
    }
}
