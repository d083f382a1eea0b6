package dev.tammar.api;

import static dev.tammar.api.Arguments.require;

import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.reads.Lane;
import dev.tammar.io.internal.reads.Lanes;
import dev.tammar.io.internal.reads.QualityScale;
import dev.tammar.io.internal.reads.ReadOptions;
import dev.tammar.io.internal.reads.UmiSource;
import dev.tammar.mapper.internal.job.DepletePipeline;
import dev.tammar.mapper.internal.job.DepletePipeline.Destination;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the reads that are not a host's, as {@code tammar deplete} does.
 *
 * <p>No read that is kept shares {@link #minLength} bases in a row with the host, on either strand, unless they are a
 * simple repeat: a unit of at most 6 bases, repeated with at most 10% of the bases changed. Reads that align to the host
 * go too. A pair goes or stays whole.
 *
 * {@snippet :
 * DepletionSummary summary = DepleteJob.of(GenomeFile.of(Path.of("human.fa")), Path.of("reads_1.fq.gz"))
 *         .mates(Path.of("reads_2.fq.gz"))
 *         .keptMates(Output.toFile(Path.of("kept_2.fq.gz")))
 *         .run(Output.toFile(Path.of("kept_1.fq.gz")), Settings.defaults());
 * }
 */
public final class DepleteJob {
    /** Later versions may add to these. */
    public enum Format {
        /** A read that came without qualities gets {@code I} for each base. */
        FASTQ,
        FASTA
    }

    private enum File {
        KEPT,
        KEPT_MATES,
        KEPT_SINGLES,
        HOST,
        HOST_MATES,
        HOST_SINGLES,
        STATISTICS
    }

    private static final int DEFAULT_LENGTH = 50;

    /** Any shorter stretch is a simple repeat. */
    private static final int LEAST_LENGTH = 7;

    private final GenomeFile host;
    private final List<Path> reads;
    private final Map<File, Output> outputs = new EnumMap<>(File.class);
    private List<Path> mates = List.of();
    private CircularContigs circular = CircularContigs.NONE;
    private Format format = Format.FASTQ;
    private int minLength = DEFAULT_LENGTH;
    private boolean interleaved;
    private boolean allowsBisulfite;

    private DepleteJob(GenomeFile host, List<Path> reads) {
        this.host = host;
        this.reads = reads;
    }

    /** The host is a genome or an index; the reads are FASTQ, FASTA, BAM or CRAM, short or long. */
    public static DepleteJob of(GenomeFile host, Path reads) {
        return of(host, List.of(reads));
    }

    /** The same for the files of several lanes, which are written one after another. */
    public static DepleteJob of(GenomeFile host, List<Path> lanes) {
        require(!lanes.isEmpty(), "give at least one file of reads");
        return new DepleteJob(host, List.copyOf(lanes));
    }

    /** The second mate of each read, in the same order. */
    public DepleteJob mates(Path file) {
        return mates(List.of(file));
    }

    /** The same for each lane. */
    public DepleteJob mates(List<Path> lanes) {
        Arguments.requireOneKindOfPairs(interleaved, lanes);
        Arguments.requireMatesForEach(reads, lanes);
        mates = List.copyOf(lanes);
        return this;
    }

    /** Pairs neighbours of one name in the reads; others stay single. */
    public DepleteJob interleaved(boolean on) {
        Arguments.requireOneKindOfPairs(on, mates);
        interleaved = on;
        return this;
    }

    /** The length of the stretch that no kept read shares with the host: 50 by default. */
    public DepleteJob minLength(int bases) {
        require(
                bases >= LEAST_LENGTH && bases <= Limits.READ_BASES,
                "the length must be from " + LEAST_LENGTH + " to " + Limits.format(Limits.READ_BASES));
        minLength = bases;
        return this;
    }

    /** The contigs whose origin a shared stretch may cross, beside those that the host's file calls circular; or {@code all} or {@code none}. */
    public DepleteJob circular(List<String> contigs) {
        circular = new CircularContigs(contigs);
        return this;
    }

    /** Goes on with bisulfite-treated reads, which are otherwise refused, as most of the host's would be kept. */
    public DepleteJob allowBisulfite(boolean on) {
        allowsBisulfite = on;
        return this;
    }

    /** The format of all reads that are written: FASTQ by default. */
    public DepleteJob format(Format wanted) {
        format = wanted;
        return this;
    }

    /** Writes the second mates of kept pairs here. Without it, each follows its first mate. */
    public DepleteJob keptMates(Output output) {
        return with(File.KEPT_MATES, output);
    }

    /** Writes the kept reads that have no mate here. With {@link #keptMates} and without this, such a read is refused. */
    public DepleteJob keptSingles(Output output) {
        return with(File.KEPT_SINGLES, output);
    }

    /** Also writes the reads that are removed. */
    public DepleteJob hostReads(Output output) {
        return with(File.HOST, output);
    }

    /** As {@link #keptMates}, beside {@link #hostReads}. */
    public DepleteJob hostMates(Output output) {
        return with(File.HOST_MATES, output);
    }

    /** As {@link #keptSingles}, beside {@link #hostReads}. */
    public DepleteJob hostSingles(Output output) {
        return with(File.HOST_SINGLES, output);
    }

    /** Also writes {@link DepletionSummary#toJson} here. */
    public DepleteJob statistics(Output json) {
        return with(File.STATISTICS, json);
    }

    private DepleteJob with(File file, Output output) {
        outputs.put(file, output);
        return this;
    }

    /** Writes the kept reads in input order, with their names and comments. They are the same for any settings. */
    public DepletionSummary run(Output kept, Settings settings) {
        require(
                outputs.containsKey(File.HOST)
                        || !(outputs.containsKey(File.HOST_MATES) || outputs.containsKey(File.HOST_SINGLES)),
                "the host's second mates and single reads are written only beside its first mates");
        Map<File, Output> all = new EnumMap<>(outputs);
        all.put(File.KEPT, kept);
        List<Path> inputs =
                Stream.concat(Stream.of(host.path()), readFiles().stream()).toList();
        try (OutputSet<File> sinks = new OutputSet<>(all, inputs)) {
            InputFiles.requireReadable(inputs);
            DepletionSummary summary = References.use(
                    List.of(host),
                    settings,
                    positions -> DepletePipeline.memoryWithFasta(positions, readFiles()),
                    opened -> deplete(opened, sinks, settings));
            sinks.ifWanted(File.STATISTICS, sink -> sink.write(summary.toJson().getBytes(StandardCharsets.UTF_8)));
            sinks.commit();
            return summary;
        }
    }

    private DepletionSummary deplete(Reference opened, OutputSet<File> sinks, Settings settings) {
        Workspace workspace = DepletePipeline.fit(opened, readFiles(), settings.workspace(sinks.get(File.KEPT)));
        var options = new DepletePipeline.Options(
                minLength,
                circular.find(List.of(host), opened),
                destination(sinks, File.KEPT, File.KEPT_MATES, File.KEPT_SINGLES),
                outputs.containsKey(File.HOST)
                        ? destination(sinks, File.HOST, File.HOST_MATES, File.HOST_SINGLES)
                        : null,
                format == Format.FASTA,
                allowsBisulfite);
        try (Lanes lanes = openLanes(opened, workspace)) {
            DepletePipeline.Counts counts = DepletePipeline.run(lanes, opened, options, workspace);
            return new DepletionSummary(counts.reads(), counts.host(), minLength);
        }
    }

    private Destination destination(OutputSet<File> sinks, File first, File second, File singles) {
        boolean partsMates = outputs.containsKey(second);
        return new Destination(
                sinks.get(first),
                sinks.get(partsMates ? second : first),
                outputs.containsKey(singles) ? sinks.get(singles) : partsMates ? null : sinks.get(first));
    }

    /** Qualities are copied and never read, so their scale does not matter. */
    private Lanes openLanes(Reference opened, Workspace workspace) {
        List<Lane> lanes = IntStream.range(0, reads.size())
                .mapToObj(lane -> new Lane(reads.get(lane), mates.isEmpty() ? null : mates.get(lane), null))
                .toList();
        var reading = new ReadOptions(
                interleaved,
                true,
                QualityScale.PHRED33,
                false,
                UmiSource.NONE,
                workspace.temporaryFolder(),
                workspace.threads());
        return Lanes.open(lanes, List.of(), reading, opened.text(), workspace.threads(), workspace.progress());
    }

    private List<Path> readFiles() {
        return Stream.concat(reads.stream(), mates.stream()).toList();
    }
}
