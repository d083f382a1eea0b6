package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.PangenomeJob;
import dev.tammar.api.PangenomeSummary;
import dev.tammar.cli.Subcommand.Task;
import java.nio.file.Path;
import java.util.List;

final class PangenomeCommand extends Subcommand {
    enum Step {
        BUILD,
        MATCH,
        MERGE
    }

    private final Argument<List<GenomeFile>> genomes = arguments.parameters(
            "GENOME", 0, GenomeFile.class, "Two or more assemblies as FASTA, GenBank or GFF. NAME=FILE sets a name.");
    private final Argument<List<Path>> lists = GenomeChoices.lists(arguments, "--list", "more genomes");
    private final Argument<Boolean> byContig =
            arguments.flag("--by-contig", "Treat every contig as a separate genome.");
    private final Argument<Path> folder = arguments.option(
            "--outdir", "DIR", Path.class, "The folder for the results. It is created if it does not exist.");
    private final Argument<Integer> minLength = arguments.option(
            "-l|--min-length",
            "N",
            Integer.class,
            "The minimum length of a segment, at least 50 (default: " + PangenomeJob.DEFAULT_MIN_LENGTH + ").");
    private final Argument<Double> minIdentity = arguments.option(
            "--min-identity",
            "F",
            Double.class,
            "The minimum identity for a segment to be present in a genome: 0.7 to 1 (default: "
                    + PangenomeJob.DEFAULT_MIN_IDENTITY + ").");
    private final Argument<Path> groups = arguments.option(
            "--groups",
            "FILE",
            Path.class,
            "A table of genomes and their groups. Also find the segments that distinguish each group.");
    private final Argument<Step> step = arguments.option(
            "--step", "STEP", Step.class, "For pipelines, do one step: build, match or merge. See docs/pangenome.md.");
    private final Argument<Path> part = arguments.option(
            "-o|--output",
            "FILE",
            Path.class,
            "The output of --step build or --step match (default: standard output).");

    PangenomeCommand() {
        super(
                "pangenome",
                "Finds every stretch that any assembly has, which assemblies have it, and what sets groups apart.",
                "tammar pangenome isolates/*.fa --outdir pan",
                "tammar pangenome --list isolates.txt --groups hosts.tsv --outdir pan");
    }

    @Override
    Task prepare() {
        List<GenomeFile> all = GenomeChoices.all(genomes, lists, "Missing required parameter: 'GENOME'");
        if (step.orNull() == Step.BUILD || step.orNull() == Step.MATCH) {
            require(!folder.isGiven(), "this step writes a single file; give -o instead of --outdir");
            return partOf(all, output(part.orNull(), "a part"));
        }
        require(folder.isGiven() && !part.isGiven(), "the results are several files; give their folder with --outdir");
        if (step.orNull() == Step.MERGE) {
            require(all.size() > 1, "this step takes what --step build wrote, and then what --step match wrote");
            List<Path> parts = all.stream().map(GenomeFile::path).toList();
            PangenomeJob job = configured(PangenomeJob.ofParts());
            return settings ->
                    summary(job.merge(parts.getFirst(), parts.subList(1, parts.size()), folder.get(), settings));
        }
        PangenomeJob job = configured(PangenomeJob.of(all));
        return settings -> summary(job.run(folder.get(), settings));
    }

    private Task partOf(List<GenomeFile> all, Output target) {
        if (step.get() == Step.BUILD) {
            PangenomeJob job = configured(PangenomeJob.of(all));
            return settings -> wrote(job.build(target, settings), target);
        }
        require(all.size() > 1, "this step takes what --step build wrote, and then at least one genome");
        PangenomeJob job = configured(PangenomeJob.of(all.subList(1, all.size())));
        return settings -> wrote(job.match(all.getFirst().path(), target, settings), target);
    }

    private PangenomeJob configured(PangenomeJob job) {
        minLength.ifGiven(job::minLength);
        minIdentity.ifGiven(job::minIdentity);
        groups.ifGiven(job::groups);
        return job.byContig(byContig.get());
    }

    private static String wrote(int genomes, Output target) {
        return "wrote the part for " + count(genomes, "genome") + " to " + target.name();
    }

    private String summary(PangenomeSummary found) {
        return format(
                "the pangenome of %s has %s in %s, and its core %s; see %s",
                count(found.genomes(), "genome"),
                count(found.bases(), "base"),
                count(found.segments(), "segment"),
                count(found.coreBases(), "base"),
                folder.get().resolve("report.html"));
    }
}
