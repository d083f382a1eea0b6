package dev.tammar.cli;

import dev.tammar.api.AlignJob;
import dev.tammar.api.AlignSummary;
import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.cli.Subcommand.Task;
import java.nio.file.Path;

final class AlignCommand extends Subcommand {
    private final Argument<GenomeFile> reference = arguments.reference();
    private final Argument<GenomeFile> query =
            arguments.parameter("QUERY", GenomeFile.class, "The assembly to align, complete or draft.");
    private final Argument<Path> output = arguments.output();
    private final Argument<AlignJob.Format> format = arguments.option(
            "--format",
            "FORMAT",
            AlignJob.Format.class,
            "paf, delta, sam, bam, tsv or chain (default: by the extension of -o, else paf).");
    private final Argument<Boolean> all =
            arguments.flag("--all", "Report a repeat's alignment to every copy, not only to the best.");
    private final Argument<Boolean> eqx = arguments.flag("--eqx", "Write = and X in CIGARs instead of M.");
    private final Argument<Integer> minLength = arguments.option(
            "-l|--min-length", "N", Integer.class, "The shortest alignment to report, in query bases (default: 100).");
    private final Argument<Integer> maxGap = arguments.option(
            "--max-gap", "N", Integer.class, "The longest indel that one alignment may span (default: 100000).");
    private final Argument<Path> vcf = arguments.option(
            "--vcf",
            "FILE",
            Path.class,
            "Also write the SNPs, indels and inversions of the one-to-one alignments as VCF.");
    private final Argument<Path> summary = arguments.option(
            "--summary", "FILE", Path.class, "Also write identity, coverage and the counts of differences, as JSON.");
    private final Argument<Path> plot =
            arguments.option("--plot", "FILE", Path.class, "Also draw a dot plot, as .png or .svg.");
    private final Argument<Path> report =
            arguments.option("--report", "FILE", Path.class, "Also write an HTML report, with a zoomable dot plot.");

    AlignCommand() {
        super(
                "align",
                "Aligns two assemblies: identity, SNPs, indels and rearrangements.",
                "tammar align ref.fa draft.fa -o draft.paf --report draft.html",
                "tammar align ref.fa draft.fa -o draft.bam --vcf draft.vcf.gz");
    }

    @Override
    Task prepare() {
        AlignJob.Format written = Extensions.format(format.orNull(), output.orNull(), AlignJob.Format.PAF);
        AlignJob job = AlignJob.of(reference.get(), query.get())
                .format(written)
                .all(all.get())
                .eqx(eqx.get())
                .commandLine(String.join(" ", commandLine()));
        minLength.ifGiven(job::minLength);
        maxGap.ifGiven(job::maxGap);
        vcf.ifGiven(file -> job.variants(output(file, "vcf")));
        summary.ifGiven(file -> job.summary(output(file, "json")));
        plot.ifGiven(file -> job.plot(sideFile(file), Extensions.picture(file)));
        report.ifGiven(file -> job.report(output(file, "html")));
        Output target = output(output.orNull(), written);
        return settings -> describe(job.run(target, settings), target);
    }

    private static String describe(AlignSummary found, Output target) {
        String text = "wrote " + count(found.alignments(), "alignment") + " to " + target.name();
        if (found.alignments() > 0) {
            text += format(
                    ": %.2f%% of the reference and %.2f%% of the query align one to one, at %.3f%% identity",
                    100 * found.referenceOneToOne(), 100 * found.queryOneToOne(), 100 * found.identity());
            text += "; " + count(found.insertions(), "insertion") + " and " + count(found.deletions(), "deletion")
                    + " of 50 bases or more";
        }
        return found.repetitiveBases() == 0
                ? text
                : text + "; left " + count(found.repetitiveBases(), "base") + " unaligned as too repetitive";
    }
}
