package dev.tammar.cli;

import dev.tammar.api.MapJob;
import dev.tammar.api.MapOptions;
import dev.tammar.api.RnaSummary;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The options of {@code map} that apply only to RNA-seq reads. */
final class RnaChoices {
    private final Subcommand command;
    private final Argument<Path> annotation;
    private final Argument<List<Path>> knownJunctions;
    private final Argument<Integer> maxIntron;
    private final Argument<Path> junctions;
    private final Argument<Path> counts;
    private final Argument<Path> transcriptome;
    private final Argument<Path> transcriptSequences;
    private final Argument<Path> starLog;

    RnaChoices(Subcommand command) {
        this.command = command;
        ArgumentList arguments = command.arguments;
        annotation =
                arguments.option("--gtf", "GENES", Path.class, "RNA: the genes, as GTF or GFF3. Implies --preset rna.");
        knownJunctions = arguments.repeatable(
                "--known-junctions",
                "FILE",
                Path.class,
                "RNA: the --junctions of earlier runs, for a second pass. Separate several files with commas.");
        maxIntron = arguments.option(
                "--max-intron", "N", Integer.class, "RNA: the maximum length of a novel intron (default: 1000000).");
        junctions =
                arguments.option("--junctions", "FILE", Path.class, "RNA: write the junctions, as STAR's SJ.out.tab.");
        counts = arguments.option(
                "--counts", "FILE", Path.class, "RNA: write each gene's count, as STAR's ReadsPerGene.out.tab.");
        transcriptome = arguments.option(
                "--transcriptome", "FILE", Path.class, "RNA: write the alignments to transcripts, as BAM for salmon.");
        transcriptSequences = arguments.option(
                "--transcript-fasta",
                "FILE",
                Path.class,
                "RNA: write the transcripts' sequences, which salmon needs with --transcriptome.");
        starLog = arguments.option(
                "--star-log", "FILE", Path.class, "RNA: write the statistics as STAR's Log.final.out, for MultiQC.");
    }

    /**
     * Returns the options {@code usual} with the user's annotation, junction tables and maximum intron length added.
     */
    MapOptions applyTo(MapOptions usual) {
        MapOptions options = annotation.isGiven() ? usual.withAnnotation(annotation.get()) : usual;
        if (!knownJunctions.get().isEmpty()) {
            options = options.withKnownJunctions(knownJunctions.get().stream()
                    .flatMap(word -> Converters.files(word).stream())
                    .toList());
        }
        return maxIntron.isGiven() ? options.withMaxIntron(maxIntron.get()) : options;
    }

    /** Throws if an RNA output was asked for without the annotation or the preset that it needs. */
    void requireOutputsPossible(boolean hasPreset) {
        for (Argument<Path> output : List.of(counts, transcriptome, transcriptSequences)) {
            if (output.isGiven() && !annotation.isGiven()) {
                throw new IllegalArgumentException(
                        output.name() + " needs the genes; give their GTF or GFF3 file with --gtf");
            }
        }
        boolean isRna = hasPreset
                || annotation.isGiven()
                || maxIntron.isGiven()
                || !knownJunctions.get().isEmpty();
        for (Argument<Path> output : List.of(junctions, starLog)) {
            if (output.isGiven() && !isRna) {
                throw new IllegalArgumentException(output.name() + " is for reads of RNA; give --preset rna");
            }
        }
    }

    MapJob addOutputs(MapJob job) {
        junctions.ifGiven(file -> job.junctions(command.output(file, "tsv")));
        counts.ifGiven(file -> job.geneCounts(command.output(file, "tsv")));
        transcriptome.ifGiven(
                file -> job.transcriptome(command.output(file, Extensions.format(null, file, MapJob.Format.BAM))));
        transcriptSequences.ifGiven(file -> job.transcriptSequences(command.output(file, "fasta")));
        starLog.ifGiven(file -> job.starLog(command.output(file, "txt")));
        return job;
    }

    /** Returns the part of the summary line that is about RNA. */
    static String describe(RnaSummary summary, long reads) {
        String text = Subcommand.format(
                ", %.2f%% unique, %.2f%% spliced; strandedness %s",
                100.0 * summary.uniquelyMapped() / summary.fragments(),
                100.0 * summary.splicedReads() / reads,
                summary.strandedness().name().toLowerCase(Locale.ROOT));
        return Double.isNaN(summary.senseShare())
                ? text
                : text + Subcommand.format(" (%.1f%% of first reads are sense)", 100 * summary.senseShare());
    }
}
