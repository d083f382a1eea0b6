package dev.tammar.cli;

import dev.tammar.api.Version;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;

/** The top-level command, which defines what {@code tammar --help} and {@code tammar --version} print. */
final class TammarCommand {
    private TammarCommand() {}

    static CommandSpec spec() {
        CommandSpec spec = CommandSpec.create().name("tammar");
        ArgumentList arguments = new ArgumentList(spec, 0);
        arguments.help();
        arguments.version();
        spec.usageMessage()
                .description("Indexes genomes with one suffix array, then maps, searches and compares with it.")
                .synopsisSubcommandLabel("COMMAND")
                .footer(
                        "%nExample:",
                        "  tammar index genome.fa", "  tammar map genome.fa reads_1.fq.gz reads_2.fq.gz -o out.bam");
        return spec.versionProvider(new VersionLine());
    }

    private static final class VersionLine implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"tammar " + Version.current()};
        }
    }
}
