package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MapJob;
import dev.tammar.api.MapOptions;
import java.nio.file.Path;
import java.util.List;

/** The command {@code tammar mem}: {@code map} with the command line of {@code bwa mem}. */
final class MemCommand extends Subcommand {
    /** The values of bwa's {@code -x} option. */
    private enum ReadType {
        PACBIO,
        PBREF,
        ONT2D,
        INTRACTG
    }

    /**
     * bwa's options for seeding and chaining, which are accepted and ignored. Those in its help come first, and then
     * its undocumented ones.
     */
    private static final List<String> IGNORED_OPTIONS =
            List.of("-k", "-w", "-d", "-r", "-y", "-c", "-D", "-W", "-m", "-s", "-G", "-N", "-X", "-Q", "-F");

    private final Argument<Path> prefix = arguments.parameter(
            "REF",
            Path.class,
            "A FASTA file or an index, its name without the extension, or a folder that holds one index.");
    private final MappingChoices mapping = new MappingChoices(this, "-o|-f|--output", "-C");
    private final Argument<ReadType> readType = arguments.option(
            "-x",
            "pacbio|ont2d|intractg",
            ReadType.class,
            "pacbio means --preset clr, ont2d means --preset ont, and intractg sets bwa's scores for contigs.");

    MemCommand() {
        super(
                "mem",
                "Maps reads with the command line of bwa mem. bwa's seeding options are ignored.",
                "tammar mem -t 8 -k 19 -M index/genome reads_1.fq.gz reads_2.fq.gz > out.sam");
        IGNORED_OPTIONS.forEach(arguments::hidden);
        arguments.flag("-1", "Ignored; accepted for compatibility with bwa.");
    }

    @Override
    Task prepare() {
        IndexPrefix index = IndexPrefix.of(prefix.get());
        List<Path> mates = mapping.mates();
        if (mapping.isInterleaved() && !mates.isEmpty()) {
            warn(mates.getFirst() + ": with -p the second file is ignored, as in bwa");
            mates = List.of();
        }
        List<String> groups = mapping.readGroups();
        if (mapping.reads().size() == 1 && groups.size() > 1) {
            groups = List.of(groups.getLast());
        }
        MapOptions presetOptions = optionsOfReadType();
        MapJob job = mapping.job(
                GapsChoice.apply(spec, GenomeFile.of(index.reference())),
                mates,
                groups,
                index.altFile().map(presetOptions::withAltFile).orElse(presetOptions));
        job.alwaysRefuseBisulfite(mapping.preset(null).isEmpty());
        Task task = mapping.task(job);
        List<String> tuning = givenOptions().stream()
                .filter(IGNORED_OPTIONS::contains)
                .distinct()
                .toList();
        return settings -> {
            if (!tuning.isEmpty()) {
                settings.progress()
                        .note("ignoring " + String.join(" ", tuning)
                                + ", as tammar chooses its seeds for each read; --prove K sets the sensitivity");
            }
            return task.run(settings);
        };
    }

    private MapOptions optionsOfReadType() {
        MapOptions.Preset presetOfX = switch (readType.orNull()) {
            case PACBIO, PBREF -> MapOptions.Preset.CLR;
            case ONT2D -> MapOptions.Preset.ONT;
            case INTRACTG -> null;
            case null -> null;
        };
        MapOptions options = MapOptions.of(mapping.preset(presetOfX).orElse(MapOptions.Preset.SHORT));
        return readType.orNull() == ReadType.INTRACTG
                ? options.withMismatch(9).withGapOpen(16, 16).withClip(5, 5)
                : options;
    }
}
