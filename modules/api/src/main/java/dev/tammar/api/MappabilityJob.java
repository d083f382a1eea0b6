package dev.tammar.api;

import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.search.internal.job.MappabilityPipeline;
import java.util.List;

/**
 * Computes a mappability track, as {@code tammar mappability} does. The value at a position is 1/n, where n is the
 * number of places in the genome that match the read starting there.
 *
 * {@snippet :
 * MappabilityJob.of(GenomeFile.of(Path.of("genome.fa")), 100)
 *         .mismatches(2)
 *         .run(Output.toFile(Path.of("genome.bedgraph")), Settings.defaults());
 * }
 */
public final class MappabilityJob {
    /** The formats in which the track can be written. Later versions may add more. */
    public enum Format {
        /** bedGraph, with a row for each run of positions that have the same value. */
        BEDGRAPH,

        /** BED, with a row for each run of uniquely mappable positions (value 1). */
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

    /** Creates a job for reads of {@code length} bases. The reference is a FASTA file or an index. */
    public static MappabilityJob of(GenomeFile reference, int length) {
        return new MappabilityJob(reference, length);
    }

    /** Sets the most mismatches with which a read still counts as matching a place. The default is 0. */
    public MappabilityJob mismatches(int most) {
        Arguments.require(most >= 0 && most < length, "the number of mismatches must be from 0 to below the length");
        mismatches = most;
        return this;
    }

    /** Sets the format of the track. The default is bedGraph. */
    public MappabilityJob format(Format wanted) {
        format = wanted;
        return this;
    }

    /** Writes the track, and returns the number of uniquely mappable positions. */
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
