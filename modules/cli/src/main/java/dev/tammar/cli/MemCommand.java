package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MapJob;
import dev.tammar.api.MapOptions;
import java.nio.file.Path;
import java.util.List;

/** {@code map}, taking any call that {@code bwa mem} takes. */
final class MemCommand extends Subcommand {
    /** bwa's {@code -x}. */
    private enum ReadType {
        PACBIO,
        PBREF,
        ONT2D,
        INTRACTG
    }

    /** Those of bwa's help, and then those that only its source has. */
    private static final List<String> TUNING =
            List.of("-k", "-w", "-d", "-r", "-y", "-c", "-D", "-W", "-m", "-s", "-G", "-N", "-X", "-Q", "-F");

    private final Argument<Path> prefix = arguments.parameter(
            "REF", Path.class, "FASTA or an index; the start of its name; or a folder with one index.");
    private final MappingChoices mapping = new MappingChoices(this, "-o|-f|--output", "-C");
    private final Argument<ReadType> readType = arguments.option(
            "-x", "pacbio|ont2d|intractg", ReadType.class, "--preset clr; --preset ont; or bwa's scores for contigs.");

    MemCommand() {
        super(
                "mem",
                "Is map for a script written for bwa mem, whose seeding options change nothing.",
                "tammar mem -t 8 -k 19 -M index/genome reads_1.fq.gz reads_2.fq.gz > out.sam");
        TUNING.forEach(arguments::hidden);
        arguments.flag("-1", "Accepted for bwa's sake; it changes nothing.");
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
        MapOptions usual = optionsOfReadType();
        MapJob job = mapping.job(
                GapsChoice.apply(spec, GenomeFile.of(index.reference())),
                mates,
                groups,
                index.altFile().map(usual::withAltFile).orElse(usual));
        job.alwaysRefuseBisulfite(mapping.preset(null).isEmpty());
        Task task = mapping.task(job);
        List<String> tuning =
                givenOptions().stream().filter(TUNING::contains).distinct().toList();
        return settings -> {
            if (!tuning.isEmpty()) {
                settings.progress()
                        .note("ignoring " + String.join(" ", tuning)
                                + ", as seeds follow the read here; --prove K sets the sensitivity");
            }
            return task.run(settings);
        };
    }

    private MapOptions optionsOfReadType() {
        MapOptions.Preset ofX = switch (readType.orNull()) {
            case PACBIO, PBREF -> MapOptions.Preset.CLR;
            case ONT2D -> MapOptions.Preset.ONT;
            case INTRACTG -> null;
            case null -> null;
        };
        MapOptions options = MapOptions.of(mapping.preset(ofX).orElse(MapOptions.Preset.SHORT));
        return readType.orNull() == ReadType.INTRACTG
                ? options.withMismatch(9).withGapOpen(16, 16).withClip(5, 5)
                : options;
    }
}
