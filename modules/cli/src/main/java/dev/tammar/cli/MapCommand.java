package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MapOptions;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class MapCommand extends Subcommand {
    private final Argument<GenomeFile> reference = arguments.reference();
    private final MappingChoices mapping = new MappingChoices(this, "-o|--output", "-C|-y");
    private final Argument<String> minimapPreset = arguments.option(
            "-x",
            "NAME",
            String.class,
            "A preset by minimap2's name: map-ont, lr:hq, map-hifi, map-pb, sr or splice:sr.");
    private final RnaChoices rna = new RnaChoices(this);
    private final Argument<String> seedLength = arguments.hidden("-k");

    MapCommand() {
        super(
                "map",
                "Maps reads to a reference. The one-letter options are those of bwa mem, but for minimap2's -x and -y.",
                "tammar map genome.fa reads_1.fq.gz reads_2.fq.gz -o out.bam --sort",
                "tammar map genome.fa.tammar reads.fq -R '@RG\\tID:run1\\tSM:sample1' --prove 3 > out.sam",
                "tammar map genome.fa nanopore.fq.gz --cs -o out.paf",
                "tammar map genome.fa rna_1.fq.gz rna_2.fq.gz --gtf genes.gtf --counts counts.tsv -o out.bam --sort");
    }

    @Override
    Task prepare() {
        if (seedLength.isGiven()) {
            throw new IllegalArgumentException(
                    "-k (bwa's seed length) has no meaning here, as seeds follow the read; --prove K sets the sensitivity");
        }
        if (minimapPreset.isGiven() && mapping.hasTwoGapNumbers()) {
            throw new IllegalArgumentException(
                    "two numbers after -O or -E are bwa's, for deletions and insertions, and not minimap2's for long gaps;"
                            + " give one number, or --preset in place of -x");
        }
        Optional<MapOptions.Preset> preset = mapping.preset(presetOfX());
        rna.requireOutputsPossible(preset.equals(Optional.of(MapOptions.Preset.RNA)));
        MapOptions usual = preset.map(MapOptions::of).orElse(MapOptions.defaults());
        return mapping.task(rna.addOutputs(
                mapping.job(reference.get(), mapping.mates(), mapping.readGroups(), rna.applyTo(usual))));
    }

    private MapOptions.@Nullable Preset presetOfX() {
        return switch (minimapPreset.orNull()) {
            case null -> null;
            case "map-ont" -> MapOptions.Preset.ONT;
            case "lr:hq", "map-hifi", "map-ccs" -> MapOptions.Preset.HIFI;
            case "map-pb" -> MapOptions.Preset.CLR;
            case "sr" -> MapOptions.Preset.SHORT;
            case "splice:sr" -> MapOptions.Preset.RNA;
            case "splice", "splice:hq", "cdna" ->
                throw new IllegalArgumentException("-x " + minimapPreset.get()
                        + " is for long reads of RNA, which tammar cannot splice; for short ones give -x splice:sr");
            case "asm5", "asm10", "asm20" ->
                throw new IllegalArgumentException(
                        "-x " + minimapPreset.get() + " is for assemblies; use 'tammar align'");
            default ->
                throw new IllegalArgumentException(
                        "-x takes map-ont, lr:hq, map-hifi, map-pb, sr or splice:sr, and not '" + minimapPreset.get()
                                + "'");
        };
    }
}
