package dev.tammar.cli;

import dev.tammar.api.IndexInfo;
import dev.tammar.api.Output;
import dev.tammar.api.internal.Json;
import dev.tammar.api.internal.Outputs;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description = "Describes an index, and can check it.",
        footer = "  tammar info genome.fa.tammar --verify")
@SuppressWarnings("NullAway.Init") // picocli sets the parameter.
final class InfoCommand extends Subcommand {
    @Parameters(paramLabel = "INDEX", description = "An index, or a FASTA that has one.")
    private Path index;

    @Option(names = "--verify", description = "Check the checksums, and that the suffix array is sorted.")
    private boolean verify;

    @Option(names = "--json", description = "Print JSON instead of lines of a name and a value.")
    private boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    private @Nullable Path output;

    @Override
    Task prepare() {
        Output target = output(output);
        return settings -> {
            Outputs.writeText(target, List.of(index), () -> {
                IndexInfo info = verify ? IndexInfo.verify(index, settings) : IndexInfo.read(index, settings);
                return json ? asJson(info) : asLines(info);
            });
            return index + (verify ? " is whole and sorted" : " was read but not checked; --verify checks it");
        };
    }

    private Map<String, Object> facts(IndexInfo info) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("format", info.format());
        facts.put("bytes", info.fileBytes());
        facts.put("period", info.period());
        facts.put("contigs", info.contigs());
        facts.put("letters", info.letters());
        facts.put("bases", info.bases());
        facts.put("verified", verify);
        return facts;
    }

    private String asLines(IndexInfo info) {
        StringBuilder lines = new StringBuilder();
        facts(info).forEach((name, value) -> lines.append(name + "\t" + value + "\n"));
        for (IndexInfo.Genome genome : info.genomes()) {
            lines.append("genome\t" + Outputs.cell(genome.name()) + "\t" + genome.contigs() + "\t" + genome.letters()
                    + "\n");
        }
        return lines.toString();
    }

    private String asJson(IndexInfo info) {
        Map<String, Object> facts = facts(info);
        facts.put("genomes", info.genomes().stream().map(InfoCommand::asJson).toList());
        return Json.of(facts);
    }

    private static Map<String, Object> asJson(IndexInfo.Genome genome) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("name", genome.name());
        facts.put("contigs", genome.contigs());
        facts.put("letters", genome.letters());
        return facts;
    }
}
