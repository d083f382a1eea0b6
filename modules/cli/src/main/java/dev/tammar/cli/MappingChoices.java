package dev.tammar.cli;

import static dev.tammar.cli.Subcommand.count;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MapJob;
import dev.tammar.api.MapOptions;
import dev.tammar.api.MappingSummary;
import dev.tammar.api.Output;
import dev.tammar.cli.Subcommand.Task;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The arguments that {@code map} and {@code mem} share, from the reads on, and the job that they ask for. */
final class MappingChoices {
    private final Subcommand command;
    private final Argument<Path> reads;
    private final Argument<Path> mates;
    private final Argument<Path> output;
    private final Argument<MapJob.Format> format;
    private final Argument<Boolean> sort;
    private final Argument<Boolean> markDuplicates;
    private final Argument<Integer> level;
    private final Argument<Path> statistics;
    private final Argument<Long> chunkReads;
    private final Argument<Boolean> phred64;
    private final Argument<Boolean> phred33;
    private final Argument<Boolean> noUmi;
    private final Argument<Boolean> umiInName;
    private final Argument<List<String>> readGroups;
    private final Argument<Boolean> interleaved;
    private final Argument<Boolean> comments;
    private final Argument<String> insertSize;
    private final Argument<Boolean> softClipSplits;
    private final Argument<Boolean> splitsAsSecondary;
    private final Argument<List<String>> headerLines;
    private final Argument<Boolean> descriptions;
    private final Argument<Boolean> scoredLoci;
    private final AlignmentChoices alignment;

    MappingChoices(Subcommand command, String outputNames, String commentNames) {
        this.command = command;
        ArgumentList arguments = command.arguments;
        reads = arguments.parameter("READS", Path.class, "FASTQ, FASTA, BAM or CRAM. Commas part lanes.");
        mates = arguments.optionalParameter("MATES", Path.class, "The second mates, in the same order.");
        output = arguments.option(outputNames, "FILE", Path.class, "Default: standard output.");
        format = arguments.option(
                "--format", "sam|bam|cram|paf", MapJob.Format.class, "Default: by the extension of -o, else sam.");
        sort = arguments.flag("--sort", "Sort by position, and index a BAM or CRAM file.");
        markDuplicates = arguments.flag("--markdup", "Flag duplicates within each library; implies --sort.");
        noUmi = arguments.flag("--no-umi", "Flag duplicates whatever their UMIs (default: RX tells them apart).");
        umiInName = arguments.flag("--umi-in-name", "A read's UMI is the last field of its name.");
        level = arguments.option("--level", "N", Integer.class, "Compression of BAM and CRAM, 0 to 9 (default: 1).");
        statistics = arguments.option("--stats", "FILE", Path.class, "Write the summary as JSON.");
        chunkReads = arguments.option(
                "--scatter",
                "N",
                Long.class,
                "Map nothing, but cut the input into chunks of about N reads in the folder -o, to be mapped"
                        + " with -p and the -I of its insert-size.txt.");
        phred64 = arguments.flag("--phred64", "Qualities are Phred+64 (default: the first reads tell).");
        phred33 = arguments.flag("--phred33", "Qualities are Phred+33, however high.");
        readGroups = arguments.repeatable(
                "-R",
                "LINE",
                String.class,
                "A read group, such as '@RG\\tID:x\\tSM:y': one for all lanes, or one for each.");
        interleaved = arguments.flag("-p", "READS is interleaved: neighbours of one name are mates.");
        comments = arguments.flag(commentNames, "Copy each read's comment to its records, as SAM tags.");
        insertSize = arguments.option(
                "-I",
                "MEAN[,SD[,MAX[,MIN]]]",
                String.class,
                "The insert size (default: learned from the first pairs). With all four numbers, FR:, RF:,"
                        + " FF: or RR: before them sets the orientation, and + joins several.");
        softClipSplits = arguments.flag("-Y", "Soft-clip supplementary records.");
        splitsAsSecondary = arguments.flag("-M", "Flag supplementary records as secondary.");
        headerLines = arguments.repeatable("-H", "TEXT|FILE", String.class, "Lines for the header, or a file of them.");
        descriptions = arguments.flag("-V", "Copy each contig's description to its records, as XR.");
        scoredLoci = arguments.flag("-u", "Write XB, which is XA with scores, in its place.");
        alignment = new AlignmentChoices(arguments);
        arguments.option("-K|-v", "N", Long.class, "Accepted for bwa's sake; they change nothing.");
    }

    List<Path> reads() {
        return Converters.files(reads.get());
    }

    List<Path> mates() {
        return mates.isGiven() ? Converters.files(mates.get()) : List.of();
    }

    List<String> readGroups() {
        return readGroups.get();
    }

    boolean isInterleaved() {
        return interleaved.get();
    }

    Optional<MapOptions.Preset> preset(MapOptions.@Nullable Preset ofX) {
        return alignment.preset(ofX);
    }

    /** @param usual what the user's own options override */
    MapJob job(GenomeFile reference, List<Path> mateLanes, List<String> groups, MapOptions usual) {
        MapJob job = MapJob.of(reference, reads())
                .options(alignment.over(usual))
                .headerLines(headerLines.get())
                .copyDescriptions(descriptions.get())
                .scoreOtherLoci(scoredLoci.get())
                .interleaved(interleaved.get())
                .phred64(phred64.get())
                .phred33(phred33.get())
                .umi(umi())
                .copyComments(comments.get())
                .sort(sort.get())
                .markDuplicates(markDuplicates.get())
                .softClipSplits(softClipSplits.get())
                .splitsAsSecondary(splitsAsSecondary.get())
                .commandLine(String.join(" ", command.commandLine()));
        if (!mateLanes.isEmpty()) {
            job.mates(mateLanes);
        }
        level.ifGiven(job::compressionLevel);
        statistics.ifGiven(file -> job.statistics(command.output(file, "json")));
        if (!groups.isEmpty()) {
            job.readGroups(groups);
        }
        insertSize.ifGiven(text -> setInsertSize(job, text));
        return job;
    }

    private MapJob.Umi umi() {
        if (umiInName.get() && (noUmi.get() || !markDuplicates.get())) {
            throw new IllegalArgumentException("--umi-in-name needs --markdup, and excludes --no-umi");
        }
        return noUmi.get() ? MapJob.Umi.NONE : umiInName.get() ? MapJob.Umi.NAME : MapJob.Umi.TAG;
    }

    Task task(MapJob job) {
        MapJob.Format written = Extensions.format(format.orNull(), output.orNull(), MapJob.Format.SAM);
        job.format(written);
        Output alignments = command.output(output.orNull(), written);
        return chunkReads.isGiven()
                ? scatter(job, chunkReads.get())
                : settings -> describe(job.run(alignments, settings));
    }

    private Task scatter(MapJob job, long size) {
        Path folder = output.orNull();
        if (size < 1 || folder == null || folder.toString().equals("-")) {
            throw new IllegalArgumentException("--scatter needs a number above 0, and a folder as -o");
        }
        if (markDuplicates.get()) {
            throw new IllegalArgumentException(
                    "--markdup needs all reads at once; leave it out, and mark the merged chunks");
        }
        return settings -> "wrote " + count(job.scatter(folder, size, settings).size(), "chunk") + " to " + folder;
    }

    /** What is left out defaults as in bwa: the deviation to a tenth of the mean, a bound to four deviations from it. */
    private static void setInsertSize(MapJob job, String text) {
        if (text.contains(":")) {
            job.insertSizes(text);
            return;
        }
        if (!text.matches("\\d+(\\.\\d*)?(,\\d+(\\.\\d*)?){0,3}")) {
            throw new IllegalArgumentException(
                    "-I takes MEAN[,SD[,MAX[,MIN]]], such as 400,50, and not '" + text + "'");
        }
        double[] values = Arrays.stream(text.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double mean = values[0];
        double deviation = values.length > 1 ? values[1] : mean / 10;
        if (values.length <= 2) {
            job.insertSize(mean, deviation);
        } else {
            double shortest = values.length > 3 ? values[3] : Math.max(1, mean - 4 * deviation);
            job.insertSize(mean, deviation, (int) Math.rint(shortest), (int) Math.rint(values[2]));
        }
    }

    private static String describe(MappingSummary summary) {
        String text = count(summary.reads(), "read");
        if (summary.reads() > 0) {
            text += Subcommand.format(": %.2f%% mapped", 100.0 * summary.mapped() / summary.reads());
            if (!summary.isOfLongReads()) {
                text += Subcommand.format(", %.2f%% proved best", 100.0 * summary.provedBest() / summary.reads());
            }
            text += Subcommand.format(", mismatch rate %.2f%%", 100 * summary.mismatchRate());
        }
        if (summary.paired() > 0) {
            text += Subcommand.format(", %.2f%% properly paired", 100.0 * summary.properlyPaired() / summary.paired());
        }
        if (summary.paired() > 0 && summary.rna().isEmpty()) {
            text += Subcommand.format(
                    ", insert size %.0f (sd %.0f)", summary.insertSizeMean(), summary.insertSizeDeviation());
        }
        if (summary.duplicates().isPresent()) {
            text += ", " + count(summary.duplicates().getAsLong(), "duplicate");
        }
        if (summary.reads() > 0 && summary.rna().isPresent()) {
            text += RnaChoices.describe(summary.rna().get(), summary.reads());
        }
        return text;
    }

    boolean hasTwoGapNumbers() {
        return alignment.hasTwoGapNumbers();
    }
}
