package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.IndexInfo;
import dev.tammar.api.IndexJob;
import dev.tammar.cli.Subcommand.Task;
import java.nio.file.Path;
import java.util.List;

final class IndexCommand extends Subcommand {
    private final Argument<List<GenomeFile>> genomes = arguments.parameters(
            "FASTA", 1, GenomeFile.class, "One genome each; GenBank and GFF will do. NAME=FILE sets a genome's name.");
    private final Argument<Path> output = arguments.option(
            "-o|--output", "FILE", Path.class, "The index (default: FASTA.tammar). Several files or a pipe need this.");
    private final Argument<Integer> period = arguments.option(
            "--period",
            "N",
            Integer.class,
            "The difference cover's period, 3 to 4096 (default: 256). 3 is textbook DC3.");

    private final Argument<Boolean> compact = arguments.flag(
            "--compact", "Write the compact index: a byte a base, for small machines. Results are the same.");

    IndexCommand() {
        super(
                "index",
                "Builds the index of one or more genomes.",
                "tammar index genome.fa",
                "tammar index strains/*.fna.gz -o strains.tammar --memory 8G");
    }

    @Override
    Task prepare() {
        IndexJob job = IndexJob.of(genomes.get()).compact(compact.get());
        output.ifGiven(job::output);
        period.ifGiven(job::period);
        Path target = job.target();
        warnOfExtension(target, "tammar");
        return settings -> {
            IndexInfo info = job.run(settings);
            return "wrote " + target + ": " + count(info.genomes().size(), "genome") + ", "
                    + count(info.contigs(), "contig") + ", " + count(info.letters(), "letter") + ", "
                    + count(info.fileBytes(), "byte");
        };
    }
}
