package dev.tammar.api;

import dev.tammar.compare.internal.job.CoreResult;
import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the core of some genomes, its SNPs, their distances and their tree, as {@code tammar core} does. Each genome is
 * aligned to the reference on its own, and only its differences are kept.
 *
 * {@snippet :
 * CoreSummary core = CoreJob.of(genomes).dropOutliers(true).run(Path.of("outbreak"), Settings.defaults());
 * }
 */
public final class CoreJob {
    private final List<GenomeFile> files;
    private @Nullable GenomeFile reference;
    private Quorum quorum = Quorum.ALL;
    private @Nullable Path mask;
    private boolean dropOutliers;

    private CoreJob(List<GenomeFile> files) {
        this.files = files;
    }

    /** Of several FASTA files, or of one index of several. The reference may be an index too. */
    public static CoreJob of(List<GenomeFile> genomes) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        return new CoreJob(List.copyOf(genomes));
    }

    /** The reference, if not the first genome: one of the genomes by its file or its name, or one more. */
    public CoreJob reference(GenomeFile genome) {
        reference = genome;
        return this;
    }

    /** How many genomes must have a base, the reference counted: all by default. */
    public CoreJob inAtLeast(int genomes) {
        quorum = Arguments.genomes(genomes);
        return this;
    }

    /** The same as a percentage of the genomes that are not dropped, which is rounded up. */
    public CoreJob inAtLeastPercent(double percent) {
        quorum = Arguments.percentOfGenomes(percent);
        return this;
    }

    /** Keeps the ranges of a BED file on the reference out of the core. */
    public CoreJob mask(Path bed) {
        mask = bed;
        return this;
    }

    /** Leaves out each genome but the reference whose status is not {@code ok}. */
    public CoreJob dropOutliers(boolean on) {
        dropOutliers = on;
        return this;
    }

    /** Writes the files of docs/core.md into a folder, which is made if need be. */
    public CoreSummary run(Path folder, Settings settings) {
        return merge(List.of(), folder, settings);
    }

    /** The first step of a pipeline: writes the differences of the genomes from the reference, and returns their number. */
    public long align(Output part, Settings settings) {
        try (Sink sink = Outputs.open(part, inputs())) {
            long count = new CoreInputs(files, reference, settings).use(settings.workspace(sink), (cohort, others) -> {
                cohort.align(others);
                cohort.writePart(sink);
                return others.files();
            });
            sink.commit();
            return count;
        }
    }

    /** The last step: does what {@link #run} does, with the parts that {@link #align} wrote after the genomes of this job. */
    public CoreSummary merge(List<Path> parts, Path folder, Settings settings) {
        List<Path> inputs = Stream.concat(inputs().stream(), parts.stream()).toList();
        try (OutputFolder outputs = new OutputFolder(folder, CoreOutput.FILES, inputs)) {
            Workspace workspace = settings.workspace(outputs.get(CoreOutput.FILES.getFirst()));
            CoreSummary summary = new CoreInputs(files, reference, settings).use(workspace, (cohort, others) -> {
                if (others.files() + parts.size() == 0) {
                    throw new TammarException(files.getFirst().path() + ": it is the only genome; give at least two");
                }
                try (BitArray masked = cohort.readMask(Optional.ofNullable(mask))) {
                    cohort.align(others);
                    cohort.readParts(parts);
                    try (CoreResult result = CoreResult.of(cohort, quorum, masked, dropOutliers, workspace)) {
                        return new CoreOutput(result).write(outputs, workspace.progress());
                    }
                }
            });
            outputs.commit();
            return summary;
        }
    }

    private List<Path> inputs() {
        Stream<Path> ofReference =
                Optional.ofNullable(reference).map(GenomeFile::path).stream().filter(InputFiles::isRegular);
        return Stream.of(GenomeFiles.inputs(files).stream(), ofReference, Optional.ofNullable(mask).stream())
                .flatMap(paths -> paths)
                .toList();
    }
}
