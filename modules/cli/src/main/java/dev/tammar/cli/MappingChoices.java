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

/**
 * Declares the arguments that {@code map} and {@code mem} share, which are all but the reference, and builds the
 * {@link MapJob} from them.
 */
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
        reads = arguments.parameter(
                "READS",
                Path.class,
                "The reads: FASTQ, FASTA, BAM or CRAM. Separate the files of several lanes with commas.");
        mates = arguments.optionalParameter("MATES", Path.class, "The second mates, in the same order.");
        output = arguments.option(outputNames, "FILE", Path.class, "The output file (default: standard output).");
        format = arguments.option(
                "--format",
                "sam|bam|cram|paf",
                MapJob.Format.class,
                "The output format (default: by the extension of -o, else sam).");
        sort = arguments.flag("--sort", "Sort by coordinate, and index a BAM or CRAM file.");
        markDuplicates = arguments.flag("--markdup", "Flag duplicates within each library; implies --sort.");
        noUmi = arguments.flag(
                "--no-umi",
                "Ignore UMIs when flagging duplicates (default: reads with different RX tags are not duplicates).");
        umiInName = arguments.flag("--umi-in-name", "Take each read's UMI from the last field of its name.");
        level = arguments.option(
                "--level", "N", Integer.class, "The compression level of BAM and CRAM, 0 to 9 (default: 1).");
        statistics = arguments.option("--stats", "FILE", Path.class, "Also write the mapping statistics as JSON.");
        chunkReads = arguments.option(
                "--scatter",
                "N",
                Long.class,
                "Instead of mapping, split the input into chunks of about N reads in the folder -o. Map each"
                        + " chunk with -p, and with -I set to the contents of insert-size.txt in that folder.");
        phred64 = arguments.flag("--phred64", "Qualities are Phred+64 (default: detected from the first reads).");
        phred33 = arguments.flag("--phred33", "Qualities are Phred+33, even if they look like Phred+64.");
        readGroups = arguments.repeatable(
                "-R",
                "LINE",
                String.class,
                "A read group, such as '@RG\\tID:x\\tSM:y': one for all lanes, or one for each.");
        interleaved = arguments.flag("-p", "READS is interleaved: consecutive reads with the same name are mates.");
        comments = arguments.flag(commentNames, "Copy each read's comment to its records, as SAM tags.");
        insertSize = arguments.option(
                "-I",
                "MEAN[,SD[,MAX[,MIN]]]",
                String.class,
                "The insert size (default: estimated from the first pairs). To set the orientation, put FR:,"
                        + " RF:, FF: or RR: before all four numbers; join several orientations with +.");
        softClipSplits = arguments.flag("-Y", "Soft-clip supplementary records.");
        splitsAsSecondary = arguments.flag("-M", "Flag supplementary records as secondary.");
        headerLines = arguments.repeatable(
                "-H", "TEXT|FILE", String.class, "Add this line to the header, or the header lines in this file.");
        descriptions = arguments.flag("-V", "Copy each contig's FASTA description to its records, as the XR tag.");
        scoredLoci = arguments.flag("-u", "Write XB instead of XA. It adds each locus's score and MAPQ.");
        alignment = new AlignmentChoices(arguments);
        arguments.option("-K|-v", "N", Long.class, "Ignored; accepted for compatibility with bwa.");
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

    Optional<MapOptions.Preset> preset(MapOptions.@Nullable Preset presetOfX) {
        return alignment.preset(presetOfX);
    }

    /** Builds the job. {@code presetOptions} holds the preset's options, which any that the user typed override. */
    MapJob job(GenomeFile reference, List<Path> mateLanes, List<String> groups, MapOptions presetOptions) {
        MapJob job = MapJob.of(reference, reads())
                .options(alignment.applyTo(presetOptions))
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
                    "--markdup needs all reads at once; leave it out with --scatter, and mark duplicates after merging the chunks");
        }
        return settings -> "wrote " + count(job.scatter(folder, size, settings).size(), "chunk") + " to " + folder;
    }

    /**
     * Parses {@code -I} and sets the job's insert size. As in bwa, the standard deviation defaults to a tenth of the
     * mean, and each bound to four deviations from the mean.
     */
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
