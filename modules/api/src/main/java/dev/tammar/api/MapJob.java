package dev.tammar.api;

import static dev.tammar.api.Arguments.require;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.alignments.AlignmentFormat;
import dev.tammar.io.internal.alignments.AlignmentWriter;
import dev.tammar.io.internal.alignments.WriterOptions;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.reads.Lane;
import dev.tammar.io.internal.reads.Lanes;
import dev.tammar.io.internal.reads.QualityScale;
import dev.tammar.io.internal.reads.ReadOptions;
import dev.tammar.io.internal.reads.UmiSource;
import dev.tammar.io.internal.sam.ContigNotes;
import dev.tammar.io.internal.sam.HeaderLines;
import dev.tammar.io.internal.sam.ReadGroup;
import dev.tammar.io.internal.sam.SamOptions;
import dev.tammar.mapper.internal.job.ChunkFolder;
import dev.tammar.mapper.internal.job.Learned;
import dev.tammar.mapper.internal.job.MapMemory;
import dev.tammar.mapper.internal.job.MapPipeline;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Maps reads to a reference, as {@code tammar map} does.
 *
 * {@snippet :
 * MappingSummary summary = MapJob.of(GenomeFile.of(Path.of("genome.fa")), Path.of("reads_1.fq.gz"))
 *         .mates(Path.of("reads_2.fq.gz"))
 *         .sort(true)
 *         .run(Output.toFile(Path.of("out.bam")), Settings.defaults());
 * }
 */
public final class MapJob {
    /** The formats of alignments. Later versions may add to these. */
    public enum Format {
        SAM,
        BAM,
        CRAM,
        /** As {@code minimap2 -c} writes: no header, no bases and no unmapped reads. It cannot be sorted. */
        PAF
    }

    /** Where a read has its unique molecular identifier. Later versions may add to these. */
    public enum Umi {
        /** Nowhere: reads are duplicates by their places alone. */
        NONE,
        /** In the tag {@code RX}, of a record or in a comment, if at all. */
        TAG,
        /** In the last field of its name, after a colon or an underscore. */
        NAME
    }

    private static final int MAX_LEVEL = 9;

    private final GenomeFile reference;
    private final List<Path> reads;
    private List<Path> mates = List.of();
    private @Nullable Format format;
    private List<ReadGroup> readGroups = List.of();
    private @Nullable Learned learned;
    private @Nullable Output statistics;
    private MapOptions options = MapOptions.defaults();
    private List<String> headerLines = List.of();
    private String commandLine = "";
    private int level = WriterOptions.DEFAULT_LEVEL;
    private boolean interleaved;
    private QualityScale scale = QualityScale.REFUSED_IF_IN_DOUBT;
    private UmiSource umis = UmiSource.TAG;
    private boolean alwaysRefusesBisulfite;
    private boolean comments;
    private boolean softClipSplits;
    private boolean splitsAreSecondary;
    private boolean scoresOtherLoci;
    private boolean descriptions;
    private boolean sort;
    private boolean markDuplicates;

    private MapJob(GenomeFile reference, List<Path> reads) {
        this.reference = reference;
        this.reads = reads;
    }

    /** The reference is a genome or an index; the reads are FASTQ, FASTA, BAM or CRAM. */
    public static MapJob of(GenomeFile reference, Path reads) {
        return of(reference, List.of(reads));
    }

    /** The same for the files of several lanes, which are mapped one after another into one output. */
    public static MapJob of(GenomeFile reference, List<Path> lanes) {
        require(!lanes.isEmpty(), "give at least one file of reads");
        return new MapJob(reference, List.copyOf(lanes));
    }

    /** The second mate of each read, in the same order. */
    public MapJob mates(Path file) {
        return mates(List.of(file));
    }

    /** The same for each lane. */
    public MapJob mates(List<Path> lanes) {
        requireOneKindOfPairs(interleaved, lanes);
        require(
                lanes.size() == reads.size(),
                "the reads are in " + reads.size() + " lanes but their mates in " + lanes.size()
                        + "; list as many of each");
        mates = List.copyOf(lanes);
        return this;
    }

    /** Pairs neighbours of one name in the reads; others stay single. bwa's {@code -p}. */
    public MapJob interleaved(boolean on) {
        requireOneKindOfPairs(on, mates);
        interleaved = on;
        return this;
    }

    /** Reads FASTQ qualities as Phred+64. By default the first reads tell, and are refused if they leave a doubt. */
    public MapJob phred64(boolean on) {
        return scale(QualityScale.PHRED64, on);
    }

    /** Reads FASTQ qualities as Phred+33, however high they are. */
    public MapJob phred33(boolean on) {
        return scale(QualityScale.PHRED33, on);
    }

    private MapJob scale(QualityScale given, boolean on) {
        if (on) {
            require(
                    scale == given || scale == QualityScale.REFUSED_IF_IN_DOUBT,
                    "qualities are either Phred+33 or Phred+64; give one of the two");
            scale = given;
        } else if (scale == given) {
            scale = QualityScale.REFUSED_IF_IN_DOUBT;
        }
        return this;
    }

    /** Where duplicates have the UMIs that tell them apart; {@link Umi#TAG} by default. */
    public MapJob umi(Umi source) {
        umis = UmiSource.valueOf(source.name());
        return this;
    }

    /** Refuses bisulfite-treated reads even with {@link MapOptions.Preset#SHORT}, which otherwise maps them regardless. */
    public MapJob alwaysRefuseBisulfite(boolean on) {
        alwaysRefusesBisulfite = on;
        return this;
    }

    /** Copies each read's comment to its records: SAM tags as they are, anything else as {@code CO}. bwa's {@code -C}. */
    public MapJob copyComments(boolean on) {
        comments = on;
        return this;
    }

    /** By default the output file's extension tells, and anything else is SAM. Options that a format cannot honour are refused. */
    public MapJob format(Format wanted) {
        requireFit(wanted);
        format = wanted;
        return this;
    }

    /** Sorts by position. A BAM or CRAM file then gets its BAI, CSI or CRAI beside it. */
    public MapJob sort(boolean on) {
        sort = on;
        return this;
    }

    /** Flags duplicates within each library, as {@code samtools markdup} does, unless their {@linkplain #umi UMIs} differ. It implies sorting. */
    public MapJob markDuplicates(boolean on) {
        markDuplicates = on;
        return this;
    }

    /** For BAM and CRAM, from 0 to 9; 1 by default. */
    public MapJob compressionLevel(int wanted) {
        require(wanted >= 0 && wanted <= MAX_LEVEL, "the compression level must be from 0 to " + MAX_LEVEL);
        level = wanted;
        return this;
    }

    /** A header line such as <code>&#64;RG\tID:x\tSM:y</code>, with real or escaped tabs. bwa's {@code -R}. */
    public MapJob readGroup(String line) {
        return readGroups(List.of(line));
    }

    /** One such line for all lanes, or one for each. They replace the read groups of a BAM or CRAM. */
    public MapJob readGroups(List<String> lines) {
        require(
                lines.size() == 1 || lines.size() == reads.size(),
                "give one read group, or one for each lane, and not " + lines.size() + " for " + reads.size());
        try {
            readGroups = lines.stream().map(ReadGroup::parse).toList();
        } catch (TammarException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        return this;
    }

    /** What the header records as the command line. */
    public MapJob commandLine(String text) {
        commandLine = text;
        return this;
    }

    /** Supplementary records keep the whole read. bwa's {@code -Y}. */
    public MapJob softClipSplits(boolean on) {
        softClipSplits = on;
        return this;
    }

    /** Supplementary records are flagged as secondary instead. bwa's {@code -M}. */
    public MapJob splitsAsSecondary(boolean on) {
        splitsAreSecondary = on;
        return this;
    }

    /** Lists other loci in {@code XB}, with their scores, and not in {@code XA}. bwa's {@code -u}. */
    public MapJob scoreOtherLoci(boolean on) {
        scoresOtherLoci = on;
        return this;
    }

    /** Gives each record its contig's description as {@code XR}, which needs the FASTA as a file. bwa's {@code -V}. */
    public MapJob copyDescriptions(boolean on) {
        descriptions = on;
        return this;
    }

    /** Each is lines for the header if it starts with <code>&#64;</code>, and else the name of a file of them. bwa's {@code -H}. */
    public MapJob headerLines(List<String> linesOrFiles) {
        try {
            HeaderLines.read(linesOrFiles.stream()
                    .filter(text -> !HeaderLines.isFile(text))
                    .toList());
        } catch (TammarException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        headerLines = List.copyOf(linesOrFiles);
        return this;
    }

    /** Replaces all options of the alignment, those of the next three methods too. */
    public MapJob options(MapOptions wanted) {
        options = wanted;
        return this;
    }

    /** As {@link MapOptions#withProof}. */
    public MapJob prove(int mismatches) {
        return options(options.withProof(mismatches));
    }

    /** As {@link MapOptions#withMinScore}. */
    public MapJob minScore(int score) {
        return options(options.withMinScore(score));
    }

    /** As {@link MapOptions#withMismatch}. */
    public MapJob mismatchPenalty(int penalty) {
        return options(options.withMismatch(penalty));
    }

    /** Mates face each other at this size, which is then not learned; within four deviations they are proper. */
    public MapJob insertSize(double mean, double deviation) {
        learned = Learned.of(GivenInserts.of(mean, deviation));
        return this;
    }

    /** Like {@link #insertSize(double, double)}, with the bounds of a proper pair given. */
    public MapJob insertSize(double mean, double deviation, int shortest, int longest) {
        learned = Learned.of(GivenInserts.of(mean, deviation, shortest, longest));
        return this;
    }

    /**
     * Sizes by orientation, as {@link #scatter} writes them: {@code FR:MEAN,SD,MAX,MIN}, joined by {@code +}.
     * The text also names the preset that long reads chose, so with any insert sizes the first reads choose none.
     */
    public MapJob insertSizes(String text) {
        learned = Learned.parse(text);
        return this;
    }

    /** Also writes {@link MappingSummary#toJson} here. */
    public MapJob statistics(Output json) {
        statistics = json;
        return this;
    }

    /** Writes the alignments. They are the same for any settings. */
    public MappingSummary run(Output output, Settings settings) {
        List<Path> inputs = inputs();
        Format written = formatOf(output);
        requireFit(written);
        if (statistics != null) {
            Outputs.requireApart(output, statistics);
            for (String index : sorts() ? List.of(".bai", ".csi", ".crai") : List.<String>of()) {
                Outputs.requireApart(Output.toFile(Path.of(output.name() + index)), statistics);
            }
        }
        try (Sink sink = Outputs.open(output, inputs);
                Sink json = statistics == null ? null : Outputs.open(statistics, inputs)) {
            InputFiles.requireReadable(inputs);
            requireRoom(sink, written, settings);
            LongUnaryOperator withFasta = positions ->
                    MapMemory.withFasta(positions, readFiles(), storage(written), options.isForLongReads());
            return References.use(
                    List.of(reference), settings, withFasta, opened -> map(opened, sink, json, written, settings));
        }
    }

    private Format formatOf(Output output) {
        if (format != null) {
            return format;
        }
        Path file = output.file().orElse(null);
        return String.valueOf(file).matches("(?is).*\\.paf(\\.b?gz)?")
                ? Format.PAF
                : Format.valueOf(AlignmentFormat.ofFile(file).name());
    }

    private void requireFit(Format written) {
        require(
                written != Format.PAF || !sorts(),
                "PAF is neither sorted nor marked for duplicates; leave those options out, or write BAM");
        require(
                written != Format.PAF || (readGroups.isEmpty() && headerLines.isEmpty()),
                "PAF has no header for read groups or other lines; leave those options out, or write BAM");
        require(
                written != Format.CRAM || !options.has(MapOptions.Mode.EQX),
                "CRAM cannot hold = and X in a CIGAR; leave out --eqx, or write BAM");
    }

    private boolean sorts() {
        return sort || markDuplicates;
    }

    /** PAF is plain text, as SAM is. */
    private static AlignmentFormat storage(Format written) {
        return written == Format.PAF ? AlignmentFormat.SAM : AlignmentFormat.valueOf(written.name());
    }

    /**
     * Maps nothing, but cuts the reads into chunks of about {@code chunkReads} in a new or empty folder, and writes the
     * insert sizes and the preset to {@code insert-size.txt} there. Mapped as {@link #interleaved} with those {@link #insertSizes} and
     * this job's other options, less any read groups of single lanes, the chunks give the records that {@link #run} gives.
     *
     * @return the chunks, in order
     */
    public List<Path> scatter(Path folder, long chunkReads, Settings settings) {
        require(chunkReads > 0, "a chunk must hold at least one read");
        require(!markDuplicates, "duplicates cannot be marked one chunk at a time");
        InputFiles.requireReadable(inputs());
        try (ChunkFolder chunks =
                new ChunkFolder(folder, chunkReads, scale == QualityScale.PHRED64, settings.threads())) {
            return References.use(List.of(reference), settings, opened -> {
                MapMemory.plan(
                        opened,
                        readFiles(),
                        AlignmentFormat.SAM,
                        options.isForLongReads(),
                        false,
                        false,
                        settings.workspace().silent());
                MapperOptions mapper = options.on(List.of(reference), opened, settings.progress());
                try (Lanes lanes = openLanes(opened, HeaderLines.read(headerLines), folder, settings)) {
                    Learned told = start(lanes, opened, mapper, settings).scatter(chunks);
                    opened.requireUnchanged();
                    return chunks.commit(told);
                }
            });
        }
    }

    private List<Path> inputs() {
        List<Path> headerFiles =
                headerLines.stream().filter(HeaderLines::isFile).map(Path::of).toList();
        return Stream.of(
                        List.of(reference.path()),
                        readFiles(),
                        headerFiles,
                        options.altFile(List.of(reference)).stream().toList())
                .flatMap(List::stream)
                .toList();
    }

    private MapPipeline start(Lanes lanes, Reference opened, MapperOptions mapper, Settings settings) {
        MapPipeline pipeline = new MapPipeline(lanes, opened, mapper, learned, settings.progress());
        if (alwaysRefusesBisulfite || !mapper.has(MapperOptions.Mode.SHORT)) {
            pipeline.refuseBisulfite();
        }
        return pipeline;
    }

    private Lanes openLanes(Reference opened, HeaderLines header, Path besideOutput, Settings settings) {
        List<Lane> lanes = IntStream.range(0, reads.size())
                .mapToObj(lane -> new Lane(
                        reads.get(lane),
                        mates.isEmpty() ? null : mates.get(lane),
                        readGroups.isEmpty() ? null : readGroups.get(lane % readGroups.size())))
                .toList();
        ReadOptions reading = new ReadOptions(
                interleaved,
                true,
                scale,
                comments,
                markDuplicates ? umis : UmiSource.NONE,
                settings.temporaryFolder().orElse(besideOutput),
                settings.threads());
        return Lanes.open(lanes, header.groups(), reading, opened.text(), settings.threads(), settings.progress());
    }

    private SamOptions content(Lanes lanes, HeaderLines header, ContigNotes notes) {
        return new SamOptions(
                Version.current(),
                commandLine,
                lanes.commonGroup(),
                lanes.readGroups(),
                header,
                notes,
                softClipSplits,
                splitsAreSecondary,
                scoresOtherLoci);
    }

    /** The memory is planned twice: to refuse too little before any work, and again once the preset is known. */
    private MappingSummary map(Reference opened, Sink sink, @Nullable Sink json, Format written, Settings settings) {
        MapMemory least =
                planBeforeReading(opened, written, settings.workspace().silent());
        MapperOptions mapper = options.on(List.of(reference), opened, settings.progress());
        HeaderLines header = HeaderLines.read(headerLines);
        var notes = new ContigNotes(
                mapper.contigs().alt(),
                mapper.contigs().circular(),
                descriptions ? ContigDescriptions.all(reference, opened) : List.of());
        try (Lanes lanes = openLanes(opened, header, sink.scratchFolder(), settings.withThreads(least.threads()))) {
            header.addPrograms(lanes.programs());
            MapPipeline pipeline = start(lanes, opened, mapper, settings);
            MapMemory memory = plan(opened, written, pipeline.options().isForLongReads(), settings.workspace());
            Path scratch = settings.temporaryFolder().orElse(null);
            var storage = new WriterOptions(
                    storage(written), level, sorts(), markDuplicates, memory.sortBytes(), scratch, memory.threads());
            try (AlignmentWriter writer = written == Format.PAF
                    ? AlignmentWriter.openPaf(sink, opened.contigs(), comments)
                    : AlignmentWriter.open(sink, opened.text(), content(lanes, header, notes), storage)) {
                MappingStats stats = pipeline.run(writer, memory.threads());
                long duplicates = writer.finish(settings.progress());
                MappingSummary summary = new MappingSummary(
                        stats, pipeline.options(), markDuplicates ? OptionalLong.of(duplicates) : OptionalLong.empty());
                commit(opened, writer, summary, json);
                return summary;
            }
        }
    }

    /** If the reads may yet prove long, a refusal names an amount that does for those too. */
    private MapMemory planBeforeReading(Reference opened, Format written, Workspace workspace) {
        try {
            return plan(opened, written, options.isForLongReads(), workspace);
        } catch (TammarException tooLittle) {
            if (mayBeLong()) {
                plan(opened, written, true, workspace);
            }
            throw tooLittle;
        }
    }

    private boolean mayBeLong() {
        return options.isForLongReads() || (options.lacksPreset() && mates.isEmpty());
    }

    private MapMemory plan(Reference opened, Format written, boolean longReads, Workspace workspace) {
        return MapMemory.plan(opened, readFiles(), storage(written), longReads, sorts(), markDuplicates, workspace);
    }

    /** Both files are written out before either appears, so a full disk leaves neither. */
    private static void commit(Reference opened, AlignmentWriter writer, MappingSummary summary, @Nullable Sink json) {
        if (json != null) {
            json.write(summary.toJson().getBytes(StandardCharsets.UTF_8));
            json.flush();
        }
        opened.requireUnchanged();
        writer.commit();
        if (json != null) {
            json.commit();
        }
    }

    /** Plain SAM holds all of the reads but their comments. How large the other formats get cannot be known. */
    private void requireRoom(Sink sink, Format written, Settings settings) {
        long readBytes = InputFiles.totalBytes(readFiles());
        boolean plain = written == Format.SAM && !sink.isCompressed();
        Outputs.requireRoom(sink, plain ? readBytes / 2 : 0, readBytes, settings.progress());
    }

    private List<Path> readFiles() {
        return Stream.concat(reads.stream(), mates.stream()).toList();
    }

    private static void requireOneKindOfPairs(boolean inOneFile, List<Path> secondFiles) {
        require(!inOneFile || secondFiles.isEmpty(), "interleaved reads come in one file, so give no file of mates");
    }
}
