package dev.tammar.cli;

import dev.tammar.api.CoreJob;
import dev.tammar.api.CoreSummary;
import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import java.nio.file.Path;
import java.util.List;

final class CoreCommand extends Subcommand {
    enum Step {
        ALIGN,
        MERGE
    }

    private final Argument<List<GenomeFile>> genomes = arguments.parameters(
            "GENOME", 0, GenomeFile.class, "Several FASTAs, or one index of several. NAME=FILE sets a name.");
    private final Argument<List<Path>> lists = GenomeChoices.lists(arguments, "--list", "more genomes");
    private final Argument<Path> folder =
            arguments.option("--outdir", "DIR", Path.class, "The folder for the results, which is made if need be.");
    private final Argument<GenomeFile> reference = arguments.option(
            "--reference",
            "GENOME",
            GenomeFile.class,
            "A file, or the name of one of the genomes (default: the first).");
    private final Argument<String> quorum = GenomeChoices.quorum(arguments, "genomes");
    private final Argument<Path> mask =
            arguments.option("--mask", "BED", Path.class, "Keep these ranges of the reference out of the core.");
    private final Argument<Boolean> dropOutliers =
            arguments.flag("--drop-outliers", "Leave out the genomes that are distant, incomplete or excess.");
    private final Argument<Step> step = arguments.option(
            "--step", "STEP", Step.class, "For pipelines, do one step: align or merge. See docs/core.md.");
    private final Argument<Path> part = arguments.option(
            "-o|--output", "FILE", Path.class, "The part that --step align writes (default: standard output).");

    CoreCommand() {
        super(
                "core",
                "Finds the core of many assemblies, its SNPs, their distances and their tree.",
                "tammar core isolates/*.fa --outdir outbreak",
                "tammar core --list isolates.txt --reference closed.gbk --in 95%% --drop-outliers --outdir outbreak");
    }

    @Override
    Task prepare() {
        List<GenomeFile> all = GenomeChoices.all(genomes, lists, "Missing required parameter: 'GENOME'");
        if (step.orNull() == Step.ALIGN) {
            require(
                    all.size() > 1 || reference.isGiven(),
                    "this step takes the reference and at least one more genome");
            require(!folder.isGiven(), "this step writes one part; give -o and not --outdir");
            CoreJob job = job(all);
            Output target = output(part.orNull(), "a part");
            return settings ->
                    "wrote the part for " + count(job.align(target, settings), "genome") + " to " + target.name();
        }
        require(folder.isGiven() && !part.isGiven(), "the results are several files; give their folder with --outdir");
        if (step.orNull() == Step.MERGE) {
            List<GenomeFile> parts = all.subList(reference.isGiven() ? 0 : 1, all.size());
            require(!parts.isEmpty(), "this step takes the reference and what --step align wrote");
            CoreJob job = configured(CoreJob.of(List.of(reference.or(all.getFirst()))));
            return settings ->
                    summary(job.merge(parts.stream().map(GenomeFile::path).toList(), folder.get(), settings));
        }
        CoreJob job = job(all);
        return settings -> summary(job.run(folder.get(), settings));
    }

    private CoreJob job(List<GenomeFile> all) {
        CoreJob job = configured(CoreJob.of(all));
        reference.ifGiven(job::reference);
        return job;
    }

    private CoreJob configured(CoreJob job) {
        GenomeChoices.setQuorum(quorum, job::inAtLeast, job::inAtLeastPercent);
        mask.ifGiven(job::mask);
        return job.dropOutliers(dropOutliers.get());
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    private String summary(CoreSummary core) {
        return format(
                "the core of %s has %s (%.1f%% of the reference) and %s, with %s; see %s",
                count(core.genomes(), "genome"),
                count(core.coreBases(), "base"),
                100 * core.coreShare(),
                count(core.snps(), "SNP"),
                count(core.outliers().size(), "outlier"),
                folder.get().resolve("report.html"));
    }
}
