package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.IndexInfo;
import dev.tammar.api.IndexJob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "index",
        description = "Builds the index of one or more genomes.",
        footer = {"  tammar index genome.fa", "  tammar index strains/*.fna.gz -o strains.tammar --memory 8G"})
final class IndexCommand extends Subcommand {
    @Parameters(paramLabel = "FASTA", arity = "1..*", description = "One genome each. NAME=FILE sets a genome's name.")
    private List<GenomeFile> genomes = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The index (default: FASTA.tammar). Several files or a pipe need this.")
    private @Nullable Path output;

    @Option(
            names = "--period",
            paramLabel = "N",
            description = "The difference cover's period, 3 to 4096 (default: 256). 3 is textbook DC3.")
    private @Nullable Integer period;

    @Override
    Task prepare() {
        IndexJob job = IndexJob.of(genomes);
        ifGiven(output, job::output);
        ifGiven(period, job::period);
        Path target = job.target();
        return settings -> {
            IndexInfo info = job.run(settings);
            return "wrote " + target + ": " + count(info.genomes().size(), "genome") + ", "
                    + count(info.contigs(), "contig") + ", " + count(info.letters(), "letter") + ", "
                    + count(info.fileBytes(), "byte");
        };
    }
}
