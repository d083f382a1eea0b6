package dev.tammar.cli;

import dev.tammar.api.DepleteJob;
import dev.tammar.api.DepletionSummary;
import dev.tammar.api.GenomeFile;
import dev.tammar.api.Output;
import java.nio.file.Path;
import java.util.List;

final class DepleteCommand extends Subcommand {
    private final Argument<GenomeFile> host =
            arguments.parameter("HOST", GenomeFile.class, "The host's genome: FASTA, GenBank or GFF, or an index.");
    private final Argument<Path> reads = arguments.parameter(
            "READS",
            Path.class,
            "FASTQ, FASTA, BAM or CRAM, short or long. Separate the files of several lanes with commas.");
    private final Argument<Path> mates =
            arguments.optionalParameter("MATES", Path.class, "The second mates, in the same order.");
    private final Argument<Path> kept = arguments.option(
            "-o|--output", "FILE", Path.class, "The kept reads, compressed if named .gz (default: standard output).");
    private final Argument<Path> keptMates = arguments.option(
            "--out2", "FILE", Path.class, "The second mates of kept pairs (default: interleaved with the first).");
    private final Argument<Path> keptSingles = arguments.option(
            "--singles",
            "FILE",
            Path.class,
            "Kept reads that have no mate, which a BAM or interleaved file may contain.");
    private final Argument<Path> removed =
            arguments.option("--host-out", "FILE", Path.class, "Also write the reads that are removed.");
    private final Argument<Path> removedMates =
            arguments.option("--host-out2", "FILE", Path.class, "The second mates of removed pairs. Needs --host-out.");
    private final Argument<Path> removedSingles = arguments.option(
            "--host-singles", "FILE", Path.class, "Removed reads that have no mate. Needs --host-out.");
    private final Argument<Integer> minLength = arguments.option(
            "-l|--min-length",
            "N",
            Integer.class,
            "Remove every read that shares N consecutive bases with the host, simple repeats aside (default: 50).");
    private final Argument<Boolean> interleaved =
            arguments.flag("-p", "READS is interleaved: consecutive reads with the same name are mates.");
    private final Argument<Path> statistics =
            arguments.option("--stats", "FILE", Path.class, "Write the counts of reads as JSON.");
    private final Argument<DepleteJob.Format> format = arguments.option(
            "--format", "fastq|fasta", DepleteJob.Format.class, "Default: by the extension of -o, else fastq.");
    private final Argument<List<String>> circular = arguments.circular("a shared stretch");
    private final Argument<Boolean> allowBisulfite = arguments.flag(
            "--allow-bisulfite", "Accept bisulfite-treated reads, although most host reads will then be missed.");

    DepleteCommand() {
        super(
                "deplete",
                "Removes a host's reads, and writes the others unchanged. Mates are kept or removed together.",
                "tammar deplete human.fa reads_1.fq.gz reads_2.fq.gz -o kept_1.fq.gz --out2 kept_2.fq.gz",
                "tammar deplete human.fa.tammar nanopore.fq.gz -o kept.fq.gz --host-out human.fq.gz");
    }

    @Override
    Task prepare() {
        if (!removed.isGiven() && (removedMates.isGiven() || removedSingles.isGiven())) {
            throw new IllegalArgumentException("--host-out2 and --host-singles need --host-out, for the first mates");
        }
        DepleteJob.Format written = Extensions.format(format.orNull(), kept.orNull(), DepleteJob.Format.FASTQ);
        DepleteJob job = DepleteJob.of(host.get(), Converters.files(reads.get()))
                .interleaved(interleaved.get())
                .circular(circular.get())
                .allowBisulfite(allowBisulfite.get())
                .format(written);
        mates.ifGiven(files -> job.mates(Converters.files(files)));
        minLength.ifGiven(job::minLength);
        keptMates.ifGiven(file -> job.keptMates(output(file, written)));
        keptSingles.ifGiven(file -> job.keptSingles(output(file, written)));
        removed.ifGiven(file -> job.hostReads(output(file, written)));
        removedMates.ifGiven(file -> job.hostMates(output(file, written)));
        removedSingles.ifGiven(file -> job.hostSingles(output(file, written)));
        statistics.ifGiven(file -> job.statistics(output(file, "json")));
        Output output = output(kept.orNull(), written);
        return settings -> describe(job.run(output, settings));
    }

    private static String describe(DepletionSummary summary) {
        String text = count(summary.reads(), "read");
        return summary.reads() == 0
                ? text
                : text
                        + format(
                                ": %,d kept, %,d removed as the host's (%.2f%%)",
                                summary.kept(), summary.host(), 100.0 * summary.host() / summary.reads());
    }
}
