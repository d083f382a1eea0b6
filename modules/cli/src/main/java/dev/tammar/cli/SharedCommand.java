package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.SharedJob;
import dev.tammar.api.SharedSummary;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

final class SharedCommand extends Subcommand {
    private final Argument<List<GenomeFile>> genomes = arguments.parameters(
            "GENOME",
            0,
            GenomeFile.class,
            "FASTA files, one genome each, or one index of several genomes. NAME=FILE sets a name.");
    private final Argument<List<Path>> lists = GenomeChoices.lists(arguments, "--list", "more genomes");
    private final Argument<Integer> minLength = arguments.option(
            "-l|--min-length", "N", Integer.class, "The shortest shared string to report (default: 31).");
    private final Argument<String> quorum = GenomeChoices.quorum(arguments, "genomes");
    private final Argument<Boolean> unique =
            arguments.flag("--unique", "Report only the strings that occur once in each genome that has them.");
    private final Argument<Boolean> byContig =
            arguments.flag("--by-contig", "Treat every contig as a separate genome.");
    private final StringChoices choices = new StringChoices(arguments);
    private final Argument<List<GenomeFile>> excluded = arguments.repeatable(
            "--not",
            "FASTA",
            GenomeFile.class,
            "With --regions, remove whatever matches this genome. Repeat the option for each file.");
    private final Argument<Integer> excludedLength = arguments.option(
            "--not-length", "N", Integer.class, "The shortest exact match that --not removes (default: 31).");
    private final Argument<Path> report =
            arguments.option("--report", "FILE", Path.class, "Also write an HTML report.");
    private final Argument<SharedJob.Step> step = arguments.option(
            "--step",
            "STEP",
            SharedJob.Step.class,
            "For pipelines, run only one step: compare, choose, locate or merge. See docs/assemblies.md.");

    SharedCommand() {
        super(
                "shared",
                "Finds the exact sequences that genomes share, on either strand.",
                "tammar shared strains/*.fa -o shared.tsv --report shared.html",
                "tammar shared --list strains.txt --in 95%% --regions -o soft-core.bed");
    }

    @Override
    Task prepare() {
        SharedJob job = SharedJob.of(GenomeChoices.all(genomes, lists, "Missing required parameter: 'GENOME'"))
                .unique(unique.get())
                .longest(choices.longest.get())
                .byContig(byContig.get())
                .bothStrands(choices.bothStrands())
                .regions(choices.regions.get())
                .excluding(excluded.get())
                .format(choices.format());
        if (excludedLength.isGiven() && excluded.get().isEmpty()) {
            throw new IllegalArgumentException("--not-length needs --not");
        }
        minLength.ifGiven(job::minLength);
        GenomeChoices.setQuorum(quorum, job::inAtLeast, job::inAtLeastPercent);
        excludedLength.ifGiven(job::excludedLength);
        report.ifGiven(file -> job.report(output(file, "html")));
        step.ifGiven(job::step);
        job.check();
        refuseGenomesAround("--not");
        wordAfterFileOf("--not")
                .ifPresent(
                        word -> warn("--not takes one file, so " + word + " is a genome that must have the regions"));
        boolean isPart = step.isGiven() && step.get() != SharedJob.Step.MERGE;
        Output target = output(choices.output.orNull(), isPart ? "a part" : choices.format());
        String noun = isPart ? "genome" : choices.regions.get() ? "region" : "string";
        return settings -> {
            SharedSummary summary = job.summarize(target, settings);
            return "wrote " + (isPart ? "the part for " : "") + count(summary.count(), noun) + " to " + target.name()
                    + summary.outliers().stream()
                            .map(name -> "; " + name + " removes most of the shared bases by itself")
                            .collect(Collectors.joining());
        };
    }
}
