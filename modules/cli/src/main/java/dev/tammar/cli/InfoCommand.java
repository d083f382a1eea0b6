package dev.tammar.cli;

import dev.tammar.api.IndexInfo;
import dev.tammar.api.Output;
import dev.tammar.api.internal.Json;
import dev.tammar.api.internal.Printing;
import dev.tammar.cli.Subcommand.Task;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

final class InfoCommand extends Subcommand {
    private final Argument<Path> index =
            arguments.parameter("INDEX", Path.class, "An index, or a FASTA file with an index beside it.");
    private final Argument<Boolean> verify =
            arguments.flag("--verify", "Check the checksums, and that the suffix array is sorted.");
    private final Argument<Boolean> json = arguments.flag("--json", "Print JSON instead of tab-separated lines.");
    private final Argument<Path> output = arguments.output();

    InfoCommand() {
        super("info", "Describes an index, and can check it.", "tammar info genome.fa.tammar --verify");
    }

    @Override
    Task prepare() {
        Output target = output(output.orNull(), json.get() ? "json" : "tsv");
        return settings -> {
            Printing.write(target.file(), target.stream(), target.name(), index.get(), () -> {
                IndexInfo info =
                        verify.get() ? IndexInfo.verify(index.get(), settings) : IndexInfo.read(index.get(), settings);
                return json.get() ? asJson(info) : asLines(info);
            });
            return index.get()
                    + (verify.get() ? " is intact and sorted" : " was read but not checked; --verify checks it");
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
        facts.put("verified", verify.get());
        facts.put("kind", info.isCompact() ? "compact" : "full");
        return facts;
    }

    private String asLines(IndexInfo info) {
        StringBuilder lines = new StringBuilder();
        facts(info).forEach((name, value) -> lines.append(name + "\t" + value + "\n"));
        for (IndexInfo.Genome genome : info.genomes()) {
            lines.append("genome\t" + Printing.cell(genome.name()) + "\t" + genome.contigs() + "\t" + genome.letters()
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
