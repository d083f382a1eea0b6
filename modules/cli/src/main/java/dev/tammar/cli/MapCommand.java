package dev.tammar.cli;

import dev.tammar.api.GenomeFile;

final class MapCommand extends Subcommand {
    private final Argument<GenomeFile> reference = arguments.reference();
    private final MappingChoices mapping = new MappingChoices(this, "-o|--output");
    private final Argument<String> seedLength = arguments.hidden("-k");

    MapCommand() {
        super(
                "map",
                "Maps reads to a reference. The one-letter options are those of bwa mem.",
                "tammar map genome.fa reads_1.fq.gz reads_2.fq.gz -o out.bam --sort",
                "tammar map genome.fa.tammar reads.fq -R '@RG\\tID:run1\\tSM:sample1' --prove 3 > out.sam");
    }

    @Override
    Task prepare() {
        if (seedLength.isGiven()) {
            throw new IllegalArgumentException(
                    "-k (bwa's seed length) has no meaning here, as seeds follow the read; --prove K sets the sensitivity");
        }
        return mapping.task(mapping.job(reference.get(), mapping.mates(), mapping.readGroups(), options -> options));
    }
}
