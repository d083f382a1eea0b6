package dev.tammar.cli;

import dev.tammar.api.CoreJob;
import dev.tammar.api.CoreSummary;
import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import dev.tammar.api.ReadSample;
import dev.tammar.api.SampleList;
import dev.tammar.cli.Subcommand.Task;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

final class CoreCommand extends Subcommand {
    enum Step {
        ALIGN,
        MERGE
    }

    private final Argument<List<GenomeFile>> genomes = arguments.parameters(
            "GENOME",
            0,
            GenomeFile.class,
            "FASTA files, one genome each, or one index of several genomes. NAME=FILE sets a name.");
    private final Argument<List<Path>> lists = arguments.repeatable(
            "--list",
            "FILE",
            Path.class,
            "A file that lists more samples: on each line PATH, NAME<tab>PATH, or NAME<tab>READS<tab>MATES.");
    private final Argument<List<String>> reads = arguments.repeatable(
            "--reads",
            "NAME=A.fq[,B.fq]",
            String.class,
            "Add a sample given as reads: short or long, single or paired.");
    private final Argument<Boolean> byContig =
            arguments.flag("--by-contig", "Treat every record as a separate genome, except in the reference's file.");
    private final Argument<Path> folder = arguments.option(
            "--outdir", "DIR", Path.class, "The folder for the results. It is created if it does not exist.");
    private final Argument<GenomeFile> reference = arguments.option(
            "--reference",
            "GENOME",
            GenomeFile.class,
            "The reference: a file, or the name of one of the genomes (default: the first genome).");
    private final Argument<String> quorum = GenomeChoices.quorum(arguments, "genomes");
    private final Argument<Path> mask = arguments.option(
            "--mask", "BED|GFF", Path.class, "Exclude these ranges of the reference from the core and the SNPs.");
    private final Argument<Boolean> dropOutliers =
            arguments.flag("--drop-outliers", "Leave out the genomes whose status in genomes.tsv is not 'ok'.");
    private final Argument<Integer> threshold = arguments.option(
            "--threshold",
            "SNPS",
            Integer.class,
            "Cluster genomes that are at most this many SNPs apart (default: " + CoreJob.DEFAULT_THRESHOLD + ").");
    private final Argument<Boolean> keepDense = arguments.flag(
            "--keep-dense", "When clustering, also count the SNPs in dense stretches, which are likely recombination.");
    private final Argument<Step> step = arguments.option(
            "--step", "STEP", Step.class, "For pipelines, run only one step: align or merge. See docs/core.md.");
    private final Argument<Path> part = arguments.option(
            "-o|--output", "FILE", Path.class, "The part file that --step align writes (default: standard output).");

    CoreCommand() {
        super(
                "core",
                "Finds the core genome, SNP distances, clusters and tree of assemblies and read samples.",
                "tammar core isolates/*.fa --outdir outbreak",
                "tammar core closed.fa isolates/*.fa --reads new=R1.fq.gz,R2.fq.gz --threshold 5 --outdir outbreak",
                "tammar core --list isolates.txt --reference closed.gbk --in 95%% --drop-outliers --outdir outbreak");
    }

    @Override
    Task prepare() {
        List<SampleList> listed = lists.get().stream().map(SampleList::read).toList();
        List<GenomeFile> all = Stream.concat(
                        genomes.get().stream(),
                        listed.stream()
                                .flatMap(list -> list.genomes().stream())
                                .map(genome -> GapsChoice.apply(spec, genome)))
                .toList();
        boolean hasReads = reads.isGiven()
                || listed.stream().anyMatch(list -> !list.reads().isEmpty());
        require(
                !all.isEmpty() || (hasReads && reference.isGiven()),
                hasReads
                        ? "reads need an assembly to be mapped to; name one with --reference"
                        : "Missing required parameter: 'GENOME'");
        if (step.orNull() == Step.ALIGN) {
            require(
                    all.size() > 1 || reference.isGiven() || hasReads || byContig.get(),
                    "this step takes the reference and at least one more genome");
            require(!folder.isGiven(), "this step writes a single file; give -o instead of --outdir");
            CoreJob job = job(all, listed);
            Output target = output(part.orNull(), "a part");
            return settings ->
                    "wrote the part for " + count(job.align(target, settings), "genome") + " to " + target.name();
        }
        require(folder.isGiven() && !part.isGiven(), "the results are several files; give their folder with --outdir");
        if (step.orNull() == Step.MERGE) {
            require(!hasReads, "this step takes only parts; give the reads to --step align");
            List<GenomeFile> parts = all.subList(reference.isGiven() ? 0 : 1, all.size());
            require(!parts.isEmpty(), "this step takes the reference and what --step align wrote");
            CoreJob job = configured(CoreJob.of(List.of(reference.or(all.getFirst()))));
            return settings ->
                    summary(job.merge(parts.stream().map(GenomeFile::path).toList(), folder.get(), settings));
        }
        CoreJob job = job(all, listed);
        return settings -> summary(job.run(folder.get(), settings));
    }

    private CoreJob job(List<GenomeFile> all, List<SampleList> listed) {
        CoreJob job = configured(CoreJob.of(all.isEmpty() ? List.of(reference.get()) : all));
        if (!all.isEmpty()) {
            reference.ifGiven(job::reference);
        }
        reads.get().forEach(word -> job.reads(sample(word)));
        listed.forEach(job::readsOf);
        return job.byContig(byContig.get());
    }

    private static ReadSample sample(String word) {
        int equals = word.indexOf('=');
        require(
                equals > 0 && equals < word.length() - 1,
                "--reads takes a name and its files, like s1=R1.fq,R2.fq, not '" + word + "'");
        String name = word.substring(0, equals);
        List<Path> files = Converters.files(Path.of(word.substring(equals + 1)));
        require(files.size() <= 2, "--reads takes one file, or two of mates; join the lanes of " + name + " with cat");
        return files.size() == 1
                ? ReadSample.of(name, files.getFirst())
                : ReadSample.of(name, files.getFirst(), files.getLast());
    }

    private CoreJob configured(CoreJob job) {
        GenomeChoices.setQuorum(quorum, job::inAtLeast, job::inAtLeastPercent);
        mask.ifGiven(job::mask);
        threshold.ifGiven(job::threshold);
        return job.dropOutliers(dropOutliers.get()).keepDense(keepDense.get());
    }

    private String summary(CoreSummary core) {
        return format(
                "the core of %s has %s (%.1f%% of the reference) and %s, with %s and %s; see %s",
                count(core.genomes(), "genome"),
                count(core.coreBases(), "base"),
                100 * core.coreShare(),
                count(core.snps(), "SNP"),
                count(core.clusters().size(), "cluster"),
                count(core.outliers().size(), "outlier"),
                folder.get().resolve("report.html"));
    }
}
