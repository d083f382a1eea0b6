package dev.tammar.api;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.AtomicFile;
import dev.tammar.core.internal.Failures;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds an index file from FASTA, as {@code tammar index} does.
 *
 * {@snippet :
 * IndexJob.of(List.of(GenomeFile.of(Path.of("genome.fa")))).run(Settings.defaults());
 * }
 */
public final class IndexJob {
    private final List<GenomeFile> genomes;
    private @Nullable Path output;
    private int period = SortOptions.DEFAULT_PERIOD;

    private boolean compact;

    private IndexJob(List<GenomeFile> genomes) {
        this.genomes = genomes;
    }

    /** One index of one or more genomes. */
    public static IndexJob of(List<GenomeFile> genomes) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        return new IndexJob(List.copyOf(genomes));
    }

    /** Where the index goes. One regular file {@code X} defaults to {@code X.tammar}; anything else needs this. */
    public IndexJob output(Path file) {
        output = file;
        return this;
    }

    /** The period of the difference cover, 256 by default. 3 is textbook DC3. Every period sorts alike. */
    public IndexJob period(int positions) {
        DifferenceCover.requireValid(positions);
        period = positions;
        return this;
    }

    /** Whether to write the compact index: a byte a base and not five, the same results, and slower searches. */
    public IndexJob compact(boolean wanted) {
        compact = wanted;
        return this;
    }

    /** The file that {@link #run} writes. */
    public Path target() {
        if (output != null) {
            return output;
        }
        Path first = genomes.getFirst().path();
        Arguments.require(
                genomes.size() == 1 && !InputFiles.isStream(first),
                "an index of several files or of a pipe needs an output file");
        return Index.beside(first);
    }

    /** Writes the index, whole or not at all. Too little memory or disk is refused before sorting starts. */
    public IndexInfo run(Settings settings) {
        Path target = target();
        List<Path> inputs = GenomeFiles.paths(genomes);
        InputFiles.requireReadable(inputs);
        Sink.refuseToOverwrite(target, inputs);
        if (InputFiles.isStream(target)) {
            throw new TammarException(target + ": an index cannot be written to a pipe or device; name a file");
        }
        try (AtomicFile file = AtomicFile.create(followLinks(target))) {
            Preflight.check(inputs, period, settings, target, _ -> 0);
            try (GenomeLoader.Joined source = GenomeLoader.join(genomes, settings)) {
                SortOptions options = new SortOptions(period, settings.threads(), settings.memoryBytes(), compact);
                new IndexBuilder(source.text(), source.stamp(), options, settings.progress()).writeTo(file);
            }
        }
        return IndexInfo.read(target, settings.withIndexInMemory(false));
    }

    private static Path followLinks(Path target) {
        try {
            return Sink.followLinks(target);
        } catch (IOException e) {
            throw Failures.writing(target, e);
        }
    }
}
