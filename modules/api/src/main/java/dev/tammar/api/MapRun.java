package dev.tammar.api;

import dev.tammar.api.MapJob.Format;
import dev.tammar.api.MapRequest.Extra;
import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.alignments.AlignmentFormat;
import dev.tammar.io.internal.alignments.AlignmentWriter;
import dev.tammar.io.internal.alignments.WriterOptions;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.reads.Lanes;
import dev.tammar.io.internal.reads.QualityScale;
import dev.tammar.io.internal.reads.ReadOptions;
import dev.tammar.io.internal.reads.UmiSource;
import dev.tammar.io.internal.sam.ContigNotes;
import dev.tammar.io.internal.sam.HeaderLines;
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

/**
 * Carries out one run of a {@link MapJob}: opens the files, plans the memory, maps the reads and gives the finished
 * outputs their final names.
 */
final class MapRun {
    private final MapRequest request;
    private final MapOptions options;
    private final List<GenomeFile> genomes;
    private final Settings settings;

    MapRun(MapRequest request, Settings settings) {
        this.request = request;
        options = request.options;
        genomes = List.of(request.reference);
        this.settings = settings;
    }

    MappingSummary map(Output output) {
        List<Path> inputs = request.inputs();
        Format format = request.formatOf(output);
        request.requireFit(format);
        request.requireExtrasPossible();
        for (Output extra : request.extras.values()) {
            Outputs.requireApart(output, extra);
            for (String index : request.sorts() ? List.of(".bai", ".csi", ".crai") : List.<String>of()) {
                Outputs.requireApart(Output.toFile(Path.of(output.name() + index)), extra);
            }
        }
        try (Sink sink = Outputs.open(output, inputs);
                OutputSet<Extra> extras = new OutputSet<>(request.extras, inputs)) {
            InputFiles.requireReadable(inputs);
            requireRoom(sink, format);
            LongUnaryOperator withFasta = positions ->
                    MapMemory.withFasta(positions, request.readFiles(), storage(format), options.isForLongReads());
            return References.use(genomes, settings, withFasta, reference -> map(reference, sink, extras, format));
        }
    }

    /**
     * Maps the reads to an opened reference. The memory is planned twice: before any work, so that too low a limit is
     * refused early, and again once the preset and the gene annotation are known.
     */
    private MappingSummary map(Reference reference, Sink sink, OutputSet<Extra> extras, Format format) {
        int leastThreads = planBeforeReading(reference, format).threads();
        Annotation annotation = options.annotation(reference, leastThreads, settings.progress());
        MapperOptions mapper = options.on(genomes, reference, annotation, settings.progress());
        HeaderLines header = HeaderLines.read(request.headerLines);
        var notes = new ContigNotes(
                mapper.contigs().alt(),
                mapper.contigs().circular(),
                request.descriptions ? ContigDescriptions.all(request.reference, reference) : List.of());
        try (Lanes lanes = openLanes(reference, header, sink.scratchFolder(), leastThreads)) {
            header.addPrograms(lanes.programs());
            MapPipeline pipeline = start(lanes, reference, mapper);
            MapMemory.Load load = MapMemory.Load.of(pipeline.options(), annotation, RnaFiles.needTranscripts(request));
            MapMemory memory = plan(reference, format, load, settings.workspace());
            SamOptions content = content(lanes, header, notes);
            try (AlignmentWriter writer = openWriter(reference, sink, format, content, memory);
                    RnaFiles rna = pipeline.options().has(MapperOptions.Mode.RNA)
                            ? new RnaFiles(
                                    reference.text(),
                                    annotation,
                                    mapper.introns().known(),
                                    request,
                                    extras,
                                    content)
                            : null) {
                MappingStats stats = rna == null
                        ? pipeline.run(writer, memory.threads())
                        : pipeline.run(writer, rna.outputs(), memory.threads());
                long duplicates = writer.finish(settings.progress());
                MappingSummary summary = new MappingSummary(
                        stats,
                        rna == null ? null : rna.finish(settings.progress()),
                        pipeline.options(),
                        request.markDuplicates ? OptionalLong.of(duplicates) : OptionalLong.empty());
                extras.ifWanted(
                        Extra.STATISTICS, json -> json.write(summary.toJson().getBytes(StandardCharsets.UTF_8)));

                // Write out every file before any gets its final name, so that a full disk leaves no partial set.
                extras.flush();
                reference.requireUnchanged();
                writer.commit();
                extras.commit();
                return summary;
            }
        }
    }

    List<Path> scatter(Path folder, long chunkReads) {
        InputFiles.requireReadable(request.inputs());
        try (ChunkFolder chunks =
                new ChunkFolder(folder, chunkReads, request.scale == QualityScale.PHRED64, settings.threads())) {
            return References.use(genomes, settings, reference -> {
                MapMemory.plan(
                        reference,
                        request.readFiles(),
                        AlignmentFormat.SAM,
                        MapMemory.Load.ofReads(options.isForLongReads()),
                        false,
                        false,
                        settings.workspace().silent());
                MapperOptions mapper = options.on(genomes, reference, settings.progress());
                try (Lanes lanes =
                        openLanes(reference, HeaderLines.read(request.headerLines), folder, settings.threads())) {
                    Learned learned = start(lanes, reference, mapper).scatter(chunks);
                    reference.requireUnchanged();
                    return chunks.commit(learned);
                }
            });
        }
    }

    private Lanes openLanes(Reference reference, HeaderLines header, Path besideOutput, int threads) {
        ReadOptions reading = new ReadOptions(
                request.interleaved,
                true,
                request.scale,
                request.comments,
                request.markDuplicates ? request.umis : UmiSource.NONE,
                settings.temporaryFolder().orElse(besideOutput),
                threads);
        return Lanes.open(request.lanes(), header.groups(), reading, reference.text(), threads, settings.progress());
    }

    /**
     * Creates the mapping pipeline and examines the first reads. It refuses bisulfite-treated or spliced reads that the
     * preset would map wrongly.
     */
    private MapPipeline start(Lanes lanes, Reference reference, MapperOptions mapper) {
        MapPipeline pipeline = new MapPipeline(lanes, reference, mapper, request.learned, settings.progress());
        if (request.alwaysRefusesBisulfite || !mapper.has(MapperOptions.Mode.SHORT)) {
            pipeline.refuseBisulfite();
        }
        if (!mapper.has(mapper.preset())) {
            // The user named no preset.
            pipeline.refuseSpliced();
        }
        return pipeline;
    }

    private SamOptions content(Lanes lanes, HeaderLines header, ContigNotes notes) {
        return new SamOptions(
                Version.current(),
                request.commandLine,
                lanes.commonGroup(),
                lanes.readGroups(),
                header,
                notes,
                request.softClipSplits,
                request.splitsAreSecondary,
                request.scoresOtherLoci);
    }

    private AlignmentWriter openWriter(
            Reference reference, Sink sink, Format format, SamOptions content, MapMemory memory) {
        if (format == Format.PAF) {
            return AlignmentWriter.openPaf(sink, reference.contigs(), request.comments);
        }
        var storage = new WriterOptions(
                storage(format),
                request.level,
                request.sorts(),
                request.markDuplicates,
                memory.sortBytes(),
                settings.temporaryFolder().orElse(null),
                memory.threads());
        return AlignmentWriter.open(sink, reference.text(), content, storage);
    }

    /** Returns the format in which an output is stored. PAF is stored as plain text, like SAM. */
    private static AlignmentFormat storage(Format format) {
        return format == Format.PAF ? AlignmentFormat.SAM : AlignmentFormat.valueOf(format.name());
    }

    /**
     * Plans the memory before any read has been seen. If the limit is too low, the error names an amount that also
     * covers what may be needed later: long reads, or the gene annotation.
     */
    private MapMemory planBeforeReading(Reference reference, Format format) {
        Workspace workspace = settings.workspace().silent();
        try {
            return plan(reference, format, MapMemory.Load.ofReads(options.isForLongReads()), workspace);
        } catch (TammarException tooLittle) {
            if (options.lacksPreset() && request.mates.isEmpty()) {
                plan(reference, format, MapMemory.Load.ofReads(true), workspace);
            } else if (options.isForRna()) {
                Annotation annotation = options.annotation(reference, 1, Progress.NONE);
                MapperOptions mapper = options.on(genomes, reference, annotation, Progress.NONE);
                plan(
                        reference,
                        format,
                        MapMemory.Load.of(mapper, annotation, RnaFiles.needTranscripts(request)),
                        workspace);
            }
            throw tooLittle;
        }
    }

    private MapMemory plan(Reference reference, Format format, MapMemory.Load load, Workspace workspace) {
        return MapMemory.plan(
                reference,
                request.readFiles(),
                storage(format),
                load,
                request.sorts(),
                request.markDuplicates,
                workspace);
    }

    /**
     * Checks the free disk space for the output. Uncompressed SAM is about as large as the input reads; the size of the
     * other formats cannot be predicted.
     */
    private void requireRoom(Sink sink, Format format) {
        long readBytes = InputFiles.totalBytes(request.readFiles());
        boolean isPlain = format == Format.SAM && !sink.isCompressed();
        Outputs.requireRoom(sink, isPlain ? readBytes / 2 : 0, readBytes, settings.progress());
    }
}
