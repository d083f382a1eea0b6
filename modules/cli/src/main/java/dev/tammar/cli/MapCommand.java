package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MapJob;
import dev.tammar.api.MapOptions;
import dev.tammar.api.MappingSummary;
import dev.tammar.api.Output;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

final class MapCommand extends Subcommand {
    private final Argument<GenomeFile> reference = arguments.reference();
    private final Argument<Path> reads =
            arguments.parameter("READS", Path.class, "FASTQ, FASTA, BAM or CRAM. Commas part lanes.");
    private final Argument<Path> mates =
            arguments.optionalParameter("MATES", Path.class, "The second mates, in the same order.");
    private final Argument<Path> output = arguments.output();
    private final Argument<MapJob.Format> format = arguments.option(
            "--format", "sam|bam|cram", MapJob.Format.class, "Default: by the extension of -o, else sam.");
    private final Argument<Boolean> sort = arguments.flag("--sort", "Sort by position, and index a BAM or CRAM file.");
    private final Argument<Integer> level =
            arguments.option("--level", "N", Integer.class, "Compression of BAM and CRAM, 0 to 9 (default: 1).");
    private final Argument<Path> statistics =
            arguments.option("--stats", "FILE", Path.class, "Write the summary as JSON.");
    private final Argument<Long> chunkReads = arguments.option(
            "--scatter",
            "N",
            Long.class,
            "Map nothing, but cut the input into chunks of about N reads in the folder -o, to be mapped"
                    + " with -p and the -I of its insert-size.txt.");
    private final Argument<Boolean> phred64 = arguments.flag("--phred64", "Qualities are Phred+64.");
    private final Argument<List<String>> readGroups = arguments.repeatable(
            "-R",
            "LINE",
            String.class,
            "A read group, such as '@RG\\tID:x\\tSM:y': one for all lanes, or one for each.");
    private final Argument<Boolean> interleaved =
            arguments.flag("-p", "READS is interleaved: neighbours of one name are mates.");
    private final Argument<Boolean> comments =
            arguments.flag("-C", "Copy each read's comment to its records, as SAM tags.");
    private final Argument<String> insertSize = arguments.option(
            "-I",
            "MEAN[,SD[,MAX[,MIN]]]",
            String.class,
            "The insert size (default: learned from the first pairs). With all four numbers, FR:, RF:,"
                    + " FF: or RR: before them sets the orientation, and + joins several.");
    private final Argument<Boolean> softClipSplits = arguments.flag("-Y", "Soft-clip supplementary records.");
    private final Argument<Boolean> splitsAsSecondary =
            arguments.flag("-M", "Flag supplementary records as secondary.");
    private final Argument<List<String>> headerLines =
            arguments.repeatable("-H", "TEXT|FILE", String.class, "Lines for the header, or a file of them.");
    private final Argument<Boolean> descriptions =
            arguments.flag("-V", "Copy each contig's description to its records, as XR.");
    private final Argument<Boolean> scoredLoci =
            arguments.flag("-u", "Write XB, which is XA with scores, in its place.");
    private final AlignmentChoices alignment = new AlignmentChoices(arguments);
    private final Argument<String> seedLength = arguments.hidden("-k");

    MapCommand() {
        super(
                "map",
                "Maps short reads to a reference. The one-letter options are those of bwa mem.",
                "tammar map genome.fa reads_1.fq.gz reads_2.fq.gz -o out.bam --sort",
                "tammar map genome.fa.tammar reads.fq -R '@RG\\tID:run1\\tSM:sample1' --prove 3 > out.sam");
        arguments.option("-K|-v", "N", Long.class, "Accepted for bwa's sake; they change nothing.");
    }

    @Override
    Task prepare() {
        if (seedLength.isGiven()) {
            throw new IllegalArgumentException(
                    "-k (bwa's seed length) has no meaning here, as seeds follow the read; --prove K sets the sensitivity");
        }
        MapJob job = MapJob.of(reference.get(), Converters.files(reads.get()))
                .options(alignment.options(MapOptions.defaults()))
                .headerLines(headerLines.get())
                .copyDescriptions(descriptions.get())
                .scoreOtherLoci(scoredLoci.get())
                .interleaved(interleaved.get())
                .phred64(phred64.get())
                .copyComments(comments.get())
                .sort(sort.get())
                .softClipSplits(softClipSplits.get())
                .splitsAsSecondary(splitsAsSecondary.get())
                .commandLine(String.join(" ", commandLine()));
        mates.ifGiven(word -> job.mates(Converters.files(word)));
        MapJob.Format written = Extensions.format(format.orNull(), output.orNull(), MapJob.Format.SAM);
        job.format(written);
        level.ifGiven(job::compressionLevel);
        statistics.ifGiven(file -> job.statistics(output(file, "json")));
        readGroups.ifGiven(job::readGroups);
        insertSize.ifGiven(text -> setInsertSize(job, text));
        Output alignments = output(output.orNull(), written);
        return chunkReads.isGiven()
                ? scatter(job, chunkReads.get())
                : settings -> describe(job.run(alignments, settings));
    }

    private Task scatter(MapJob job, long size) {
        Path folder = output.orNull();
        if (size < 1 || folder == null || folder.toString().equals("-")) {
            throw new IllegalArgumentException("--scatter needs a number above 0, and a folder as -o");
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
            text += format(
                    ": %.2f%% mapped, %.2f%% proved best, mismatch rate %.2f%%",
                    100.0 * summary.mapped() / summary.reads(),
                    100.0 * summary.provedBest() / summary.reads(),
                    100 * summary.mismatchRate());
        }
        if (summary.paired() > 0) {
            text += format(
                    ", %.2f%% properly paired, insert size %.0f (sd %.0f)",
                    100.0 * summary.properlyPaired() / summary.paired(),
                    summary.insertSizeMean(),
                    summary.insertSizeDeviation());
        }
        return text;
    }
}
