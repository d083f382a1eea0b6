package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.SharedJob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "shared",
        description = "Finds the strings that genomes share, on either strand.",
        footer = {
            "  tammar shared strains/*.fa -o shared.tsv --report shared.html",
            "  tammar shared pathogens/*.fa --regions --not harmless.fa -l 100 -o markers.fa"
        })
final class SharedCommand extends Subcommand {
    @Parameters(
            paramLabel = "GENOME",
            arity = "1..*",
            description = "Several FASTAs, or one index of several. NAME=FILE sets a name.")
    private List<GenomeFile> genomes = new ArrayList<>();

    @Option(
            names = {"-l", "--min-length"},
            paramLabel = "N",
            order = 1,
            description = "The least length (default: 31).")
    private @Nullable Integer minLength;

    @Option(
            names = "--in",
            paramLabel = "K",
            order = 2,
            description = "In at least K genomes (default: all, which takes the memory of the first alone).")
    private @Nullable Integer least;

    @Option(names = "--unique", order = 3, description = "Keep those that occur once in each genome that holds them.")
    private boolean unique;

    @Option(names = "--by-contig", order = 4, description = "Make every contig a genome of its own.")
    private boolean byContig;

    @Mixin
    private StringChoices choices = new StringChoices();

    @Option(
            names = "--not",
            paramLabel = "FASTA",
            order = 13,
            description = "Take what matches this genome out of the regions. Give it once for each file.")
    private List<GenomeFile> excluded = new ArrayList<>();

    @Option(
            names = "--not-length",
            paramLabel = "N",
            order = 14,
            description = "The least length of such a match (default: 31).")
    private @Nullable Integer excludedLength;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            order = 22,
            description = "Also write an HTML page about the result.")
    private @Nullable Path report;

    @Option(
            names = "--step",
            paramLabel = "STEP",
            order = 23,
            description = "For pipelines, do one step: compare, choose, locate or merge. See docs/assemblies.md.")
    private SharedJob.@Nullable Step step;

    @Override
    Task prepare() {
        SharedJob job = SharedJob.of(genomes)
                .unique(unique)
                .longest(choices.longest)
                .byContig(byContig)
                .bothStrands(choices.bothStrands())
                .regions(choices.regions)
                .excluding(excluded)
                .format(choices.format());
        if (excludedLength != null && excluded.isEmpty()) {
            throw new IllegalArgumentException("--not-length needs --not");
        }
        ifGiven(minLength, job::minLength);
        ifGiven(least, job::inAtLeast);
        ifGiven(excludedLength, job::excludedLength);
        ifGiven(report, file -> job.report(output(file)));
        ifGiven(step, job::step);
        job.check();
        Output target = output(choices.output);
        boolean isPart = step != null && step != SharedJob.Step.MERGE;
        String noun = isPart ? "genome" : choices.regions ? "region" : "string";
        return settings -> "wrote " + (isPart ? "the part for " : "") + count(job.run(target, settings), noun) + " to "
                + target.name();
    }
}
