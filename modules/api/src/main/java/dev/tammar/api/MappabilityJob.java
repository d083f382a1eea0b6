package dev.tammar.api;

import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.search.internal.job.MappabilityPipeline;
import java.util.List;

/**
 * Gives each position 1 over the number of places where the bases that start there fit, as {@code tammar mappability} does.
 *
 * {@snippet :
 * MappabilityJob.of(GenomeFile.of(Path.of("genome.fa")), 100)
 *         .mismatches(2)
 *         .run(Output.toFile(Path.of("genome.bedgraph")), Settings.defaults());
 * }
 */
public final class MappabilityJob {
    /** Later versions may add to these. */
    public enum Format {
        /** A row for each run of positions with one value. */
        BEDGRAPH,

        /** A row for each run of positions whose value is 1. */
        BED
    }

    private final GenomeFile reference;
    private final int length;
    private int mismatches;
    private Format format = Format.BEDGRAPH;

    private MappabilityJob(GenomeFile reference, int length) {
        Arguments.require(
                length >= 1 && length <= Limits.READ_BASES,
                "the length must be from 1 to " + Limits.format(Limits.READ_BASES));
        this.reference = reference;
        this.length = length;
    }

    /** Of a FASTA or an index, for reads of so many bases. */
    public static MappabilityJob of(GenomeFile reference, int length) {
        return new MappabilityJob(reference, length);
    }

    /** The most mismatches at a place: none by default. */
    public MappabilityJob mismatches(int most) {
        Arguments.require(most >= 0 && most < length, "the number of mismatches must be from 0 to below the length");
        mismatches = most;
        return this;
    }

    /** The default is bedGraph. */
    public MappabilityJob format(Format wanted) {
        format = wanted;
        return this;
    }

    /** Writes the track, and returns the number of positions whose value is 1. */
    public long run(Output output, Settings settings) {
        MappabilityPipeline.Options options = new MappabilityPipeline.Options(length, mismatches, format == Format.BED);
        try (Sink sink = Outputs.open(output, List.of(reference.path()))) {
            long unique = References.use(
                    List.of(reference),
                    settings,
                    opened -> MappabilityPipeline.run(opened, options, sink, settings.workspace(sink)));
            sink.commit();
            return unique;
        }
    }
}
