package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.MapJob;
import dev.tammar.api.MappingSummary;
import dev.tammar.api.Output;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "map",
        description = "Maps short reads to a reference. The one-letter options are those of bwa mem.",
        footer = {
            "  tammar map genome.fa reads_1.fq.gz reads_2.fq.gz -o out.bam --sort",
            "  tammar map genome.fa.tammar reads.fq -R '@RG\\tID:run1\\tSM:sample1' --prove 3 > out.sam"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the parameters.
final class MapCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "REF", description = "A FASTA or an index.")
    private GenomeFile reference;

    @Parameters(index = "1", paramLabel = "READS", description = "FASTQ, FASTA or unaligned BAM.")
    private Path reads;

    @Parameters(index = "2", arity = "0..1", paramLabel = "MATES", description = "The second mates, in the same order.")
    private @Nullable Path mates;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    private @Nullable Path output;

    @Option(names = "--format", paramLabel = "sam|bam|cram", description = "Default: by the extension of -o, else sam.")
    private MapJob.@Nullable Format format;

    @Option(names = "--sort", description = "Sort by position, and index a BAM or CRAM file.")
    private boolean sort;

    @Option(names = "--level", paramLabel = "N", description = "Compression of BAM and CRAM, 0 to 9 (default: 1).")
    private @Nullable Integer level;

    @Option(
            names = "--prove",
            paramLabel = "K",
            description = "Examine every gapless place with up to K mismatches, whatever it costs.")
    private @Nullable Integer prove;

    @Option(names = "--stats", paramLabel = "FILE", description = "Write the summary as JSON.")
    private @Nullable Path statistics;

    @Option(
            names = "--scatter",
            paramLabel = "N",
            description = "Map nothing, but cut the input into chunks of about N reads in the folder -o, to be mapped"
                    + " with -p and the -I of its insert-size.txt.")
    private @Nullable Long chunkReads;

    @Option(names = "--phred64", description = "Qualities are Phred+64.")
    private boolean phred64;

    @Option(names = "-R", paramLabel = "LINE", description = "A read group, such as '@RG\\tID:x\\tSM:y'.")
    private @Nullable String readGroup;

    @Option(names = "-p", description = "READS is interleaved: neighbours of one name are mates.")
    private boolean interleaved;

    @Option(names = "-C", description = "Copy each read's comment to its records, as SAM tags.")
    private boolean comments;

    @Option(
            names = "-I",
            paramLabel = "MEAN[,SD[,MAX[,MIN]]]",
            description = "The insert size (default: learned from the first pairs). With all four numbers, FR:, RF:,"
                    + " FF: or RR: before them sets the orientation, and + joins several.")
    private @Nullable String insertSize;

    @Option(names = "-Y", description = "Soft-clip supplementary records.")
    private boolean softClipSplits;

    @Option(names = "-M", description = "Flag supplementary records as secondary.")
    private boolean splitsAsSecondary;

    @Option(names = "-T", paramLabel = "N", description = "The least score to map (default: 30; less under 35 bases).")
    private @Nullable Integer minScore;

    @Option(names = "-B", paramLabel = "N", description = "The penalty of a mismatch (default: 4).")
    private @Nullable Integer mismatchPenalty;

    @Option(
            names = {"-K", "-v"},
            paramLabel = "N",
            description = "Accepted for bwa's sake; they change nothing.")
    long ignored;

    @Option(names = "-k", paramLabel = "N", hidden = true)
    private @Nullable String seedLength;

    @Override
    Task prepare() {
        if (seedLength != null) {
            throw new IllegalArgumentException(
                    "-k (bwa's seed length) has no meaning here, as seeds follow the read; --prove K sets the sensitivity");
        }
        MapJob job = MapJob.of(reference, reads)
                .interleaved(interleaved)
                .phred64(phred64)
                .copyComments(comments)
                .sort(sort)
                .softClipSplits(softClipSplits)
                .splitsAsSecondary(splitsAsSecondary)
                .commandLine(String.join(" ", commandLine()));
        ifGiven(mates, job::mates);
        job.format(Extensions.format(format, output, MapJob.Format.SAM));
        ifGiven(level, job::compressionLevel);
        ifGiven(prove, job::prove);
        ifGiven(statistics, file -> job.statistics(output(file)));
        ifGiven(readGroup, job::readGroup);
        ifGiven(insertSize, text -> setInsertSize(job, text));
        ifGiven(minScore, job::minScore);
        ifGiven(mismatchPenalty, job::mismatchPenalty);
        Output alignments = output(output);
        return chunkReads == null ? settings -> describe(job.run(alignments, settings)) : scatter(job, chunkReads);
    }

    private Task scatter(MapJob job, long size) {
        Path folder = output;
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
