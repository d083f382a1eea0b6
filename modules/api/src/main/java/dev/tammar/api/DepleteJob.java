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
 * Removes a host's reads and writes the others, as {@code tammar deplete} does.
 *
 * <p>No read that is kept shares {@link #minLength} bases in a row with the host, on either strand, unless they are a
 * simple repeat: a unit of at most 6 bases, repeated with at most 10% of the bases changed. Reads that align to the
 * host are removed too. If either mate of a pair is removed, both are.
 *
 * {@snippet :
 * DepletionSummary summary = DepleteJob.of(GenomeFile.of(Path.of("human.fa")), Path.of("reads_1.fq.gz"))
 *         .mates(Path.of("reads_2.fq.gz"))
 *         .keptMates(Output.toFile(Path.of("kept_2.fq.gz")))
 *         .run(Output.toFile(Path.of("kept_1.fq.gz")), Settings.defaults());
 * }
 */
public final class DepleteJob {
    /** The formats in which reads can be written. Later versions may add more. */
    public enum Format {
        /** Writes FASTQ. A read that had no qualities is given the quality {@code I} (Phred 40) at every base. */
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

    /** The smallest value of {@link #minLength}. Any shorter sequence would count as a simple repeat. */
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

    /**
     * Creates a job for a host, given as a genome or an index, and for short or long reads in FASTQ, FASTA, BAM or
     * CRAM.
     */
    public static DepleteJob of(GenomeFile host, Path reads) {
        return of(host, List.of(reads));
    }

    /** Creates a job for several files of reads, one for each lane. The lanes are written one after another. */
    public static DepleteJob of(GenomeFile host, List<Path> lanes) {
        require(!lanes.isEmpty(), "give at least one file of reads");
        return new DepleteJob(host, List.copyOf(lanes));
    }

    /** Sets the file of second mates, which must be in the same order as the first mates. */
    public DepleteJob mates(Path file) {
        return mates(List.of(file));
    }

    /** Sets the files of second mates, one for each lane. */
    public DepleteJob mates(List<Path> lanes) {
        Arguments.requireOneKindOfPairs(interleaved, lanes);
        Arguments.requireMatesForEach(reads, lanes);
        mates = List.copyOf(lanes);
        return this;
    }

    /**
     * Sets whether the reads are interleaved. Two consecutive reads with the same name are then a pair, and any other
     * read is single.
     */
    public DepleteJob interleaved(boolean on) {
        Arguments.requireOneKindOfPairs(on, mates);
        interleaved = on;
        return this;
    }

    /** Sets how many consecutive bases a read must share with the host to be certain of removal. The default is 50. */
    public DepleteJob minLength(int bases) {
        require(
                bases >= LEAST_LENGTH && bases <= Limits.READ_BASES,
                "the length must be from " + LEAST_LENGTH + " to " + Limits.format(Limits.READ_BASES));
        minLength = bases;
        return this;
    }

    /**
     * Names the host's circular contigs, in addition to those that its file marks as circular, or gives {@code all} or
     * {@code none}. A read can match across the origin of a circular contig.
     */
    public DepleteJob circular(List<String> contigs) {
        circular = new CircularContigs(contigs);
        return this;
    }

    /**
     * Sets whether bisulfite-treated reads are accepted. By default they are refused, because most of the host's reads
     * would not be recognised.
     */
    public DepleteJob allowBisulfite(boolean on) {
        allowsBisulfite = on;
        return this;
    }

    /** Sets the format of all the reads that are written. The default is FASTQ. */
    public DepleteJob format(Format wanted) {
        format = wanted;
        return this;
    }

    /**
     * Writes the second mates of kept pairs to {@code output}. By default each is written directly after its first
     * mate.
     */
    public DepleteJob keptMates(Output output) {
        return with(File.KEPT_MATES, output);
    }

    /**
     * Writes the kept reads that have no mate to {@code output}. If {@link #keptMates} is set and this is not, a read
     * without a mate is an error.
     */
    public DepleteJob keptSingles(Output output) {
        return with(File.KEPT_SINGLES, output);
    }

    /** Also writes the removed reads, to {@code output}. */
    public DepleteJob hostReads(Output output) {
        return with(File.HOST, output);
    }

    /** Writes the second mates of removed pairs to {@code output}. It needs {@link #hostReads}. */
    public DepleteJob hostMates(Output output) {
        return with(File.HOST_MATES, output);
    }

    /** Writes the removed reads that have no mate to {@code output}. It needs {@link #hostReads}. */
    public DepleteJob hostSingles(Output output) {
        return with(File.HOST_SINGLES, output);
    }

    /** Also writes the read counts as JSON, in the form of {@link DepletionSummary#toJson}. */
    public DepleteJob statistics(Output json) {
        return with(File.STATISTICS, json);
    }

    private DepleteJob with(File file, Output output) {
        outputs.put(file, output);
        return this;
    }

    /**
     * Runs the job, and writes the kept reads in input order, with their names and comments. The result does not depend
     * on {@code settings}.
     */
    public DepletionSummary run(Output kept, Settings settings) {
        require(
                outputs.containsKey(File.HOST)
                        || !(outputs.containsKey(File.HOST_MATES) || outputs.containsKey(File.HOST_SINGLES)),
                "the host's second mates and single reads can be written only if its first mates are too");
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
        boolean separatesMates = outputs.containsKey(second);
        return new Destination(
                sinks.get(first),
                sinks.get(separatesMates ? second : first),
                outputs.containsKey(singles) ? sinks.get(singles) : separatesMates ? null : sinks.get(first));
    }

    /**
     * Opens the reads. Their qualities are only copied to the output, so it does not matter whether they are Phred+33
     * or Phred+64.
     */
    private Lanes openLanes(Reference opened, Workspace workspace) {
        List<Lane> lanes = IntStream.range(0, reads.size())
                .mapToObj(lane -> new Lane(reads.get(lane), mates.isEmpty() ? null : mates.get(lane), null))
                .toList();
        var reading = new ReadOptions(
                interleaved,
                true,
                QualityScale.PHRED33,
                true,
                UmiSource.NONE,
                workspace.temporaryFolder(),
                workspace.threads());
        return Lanes.openToCopy(lanes, reading, opened.text(), workspace.progress());
    }

    private List<Path> readFiles() {
        return Stream.concat(reads.stream(), mates.stream()).toList();
    }
}
