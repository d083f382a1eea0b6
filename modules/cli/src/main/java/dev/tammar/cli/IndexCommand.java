package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.IndexInfo;
import dev.tammar.api.IndexJob;
import dev.tammar.cli.Subcommand.Task;
import java.nio.file.Path;
import java.util.List;

final class IndexCommand extends Subcommand {
    private final Argument<List<GenomeFile>> genomes = arguments.parameters(
            "FASTA",
            1,
            GenomeFile.class,
            "FASTA, GenBank or GFF files, one genome each. NAME=FILE sets a genome's name.");
    private final Argument<Path> output = arguments.option(
            "-o|--output",
            "FILE",
            Path.class,
            "The index file (default: FASTA.tammar). It is required for several files or a pipe.");
    private final Argument<Integer> period = arguments.option(
            "--period",
            "N",
            Integer.class,
            "The period of the suffix sort's difference cover, from 3 (textbook DC3) to 4096 (default: 256). It does not change any result.");

    private final Argument<Boolean> compact = arguments.flag(
            "--compact", "Build a compact index, of about one byte per base. It gives the same results, more slowly.");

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
