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

    /** Creates a job that builds one index of all these genomes. */
    public static IndexJob of(List<GenomeFile> genomes) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        return new IndexJob(List.copyOf(genomes));
    }

    /**
     * Sets the path of the index. It defaults to {@code X.tammar} for a single regular file {@code X}, and must be set
     * for several files or a pipe.
     */
    public IndexJob output(Path file) {
        output = file;
        return this;
    }

    /**
     * Sets the period of the difference cover that the suffix sort uses. The default is 256, and 3 gives textbook DC3.
     * Every period gives the same suffix array.
     */
    public IndexJob period(int positions) {
        DifferenceCover.requireValid(positions);
        period = positions;
        return this;
    }

    /**
     * Whether to build a compact index, which takes about one byte per base instead of five. It gives the same results,
     * but searches are slower.
     */
    public IndexJob compact(boolean wanted) {
        compact = wanted;
        return this;
    }

    /** Returns the path to which {@link #run} will write the index. */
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

    /**
     * Builds the index. The file appears complete or not at all, and too little memory or disk is reported before the
     * sort starts.
     */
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
