package dev.tammar.cli;

import dev.tammar.api.Version;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;

/** What {@code tammar --help} and {@code tammar --version} print. */
@Command(
        name = "tammar",
        description = "Indexes genomes with one suffix array, then maps, searches and compares with it.",
        mixinStandardHelpOptions = true,
        versionProvider = TammarCommand.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExample:",
            "  tammar index genome.fa",
            "  tammar map genome.fa reads_1.fq.gz reads_2.fq.gz -o out.bam"
        })
final class TammarCommand implements IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"tammar " + Version.current()};
    }
}
