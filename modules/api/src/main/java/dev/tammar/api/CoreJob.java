package dev.tammar.api;

import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.compare.internal.job.core.Cohort;
import dev.tammar.compare.internal.job.core.CoreOptions;
import dev.tammar.compare.internal.job.core.CoreResult;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.mapper.internal.consensus.Consensus;
import dev.tammar.mapper.internal.job.SampleConsensus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the core of some genomes, its SNPs, their distances, clusters and tree, as {@code tammar core} does. Each genome is
 * aligned to the reference on its own, and each SNP is then checked against the letters of the genomes.
 *
 * {@snippet :
 * CoreSummary core = CoreJob.of(genomes).dropOutliers(true).run(Path.of("outbreak"), Settings.defaults());
 * }
 */
public final class CoreJob {
    /** The most SNPs that link two genomes into a cluster, unless {@link #threshold} is set. */
    public static final int DEFAULT_THRESHOLD = 10;

    private final List<GenomeFile> files;
    private @Nullable GenomeFile reference;
    private final List<ReadSample> reads = new ArrayList<>();
    private final List<Path> lists = new ArrayList<>();
    private @Nullable Quorum quorum;
    private boolean byContig;
    private int threshold = DEFAULT_THRESHOLD;
    private boolean keepDense;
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

    /** Adds a sample by its reads. Such samples follow the genomes, in the order in which they are added. */
    public CoreJob reads(ReadSample sample) {
        reads.add(sample);
        return this;
    }

    /** Adds the samples that a list gives by their reads. Its genomes go to {@link #of}. */
    public CoreJob readsOf(SampleList list) {
        reads.addAll(list.reads());
        lists.add(list.file());
        return this;
    }

    /**
     * Makes each record a genome, but for those of a file that is the reference. If one file is all that is given, or the
     * reference is a record's name, a record is the reference.
     */
    public CoreJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /** The most SNPs that link two genomes into a cluster. */
    public CoreJob threshold(int snps) {
        threshold = Arguments.atLeast(0, snps, "the threshold");
        return this;
    }

    /** Lets the clusters count the SNPs of dense stretches too. */
    public CoreJob keepDense(boolean on) {
        keepDense = on;
        return this;
    }

    /** How many genomes must have a base, the reference counted: all by default. Once set, only the SNPs of the core count. */
    public CoreJob inAtLeast(int genomes) {
        quorum = Arguments.genomes(genomes);
        return this;
    }

    /** The same as a percentage of the genomes that are not dropped, which is rounded up. */
    public CoreJob inAtLeastPercent(double percent) {
        quorum = Arguments.percentOfGenomes(percent);
        return this;
    }

    /** Keeps the ranges of a BED or GFF file on the reference out of the core and the SNPs. */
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

    /** The first step of a pipeline: writes how each genome and sample of reads stands to the reference, and returns their number. */
    public long align(Output part, Settings settings) {
        try (Sink sink = Outputs.open(part, inputs())) {
            Workspace workspace = settings.workspace(sink);
            long count = coreInputs(0, settings).use(workspace, (cohort, others) -> {
                addAll(others, cohort, workspace);
                cohort.writePart(sink);
                return others.files() + reads.size();
            });
            sink.commit();
            return count;
        }
    }

    /** The last step: does what {@link #run} does, with the parts that {@link #align} wrote after the genomes of this job. */
    public CoreSummary merge(List<Path> parts, Path folder, Settings settings) {
        List<Path> inputs = Stream.concat(inputs().stream(), parts.stream()).toList();
        try (OutputFolder outputs = new OutputFolder(folder, CoreOutput.FILES, Set.of(CoreOutput.ALIGNMENT), inputs)) {
            Workspace workspace = settings.workspace(outputs.get(CoreOutput.FILES.getFirst()));
            CoreOptions options = new CoreOptions(Optional.ofNullable(quorum), dropOutliers, threshold, keepDense);
            CoreSummary summary = coreInputs(parts.size(), settings).use(workspace, (cohort, others) -> {
                int count = 1 + others.files() + reads.size() + parts.size();
                if (count == 1) {
                    throw new TammarException(files.getFirst().path() + ": it is the only genome; give at least two");
                }
                cohort.expect(count);
                try (BitArray masked = cohort.readMask(Optional.ofNullable(mask))) {
                    addAll(others, cohort, workspace);
                    cohort.readParts(parts);
                    try (CoreResult result = CoreResult.of(cohort, options, masked, workspace)) {
                        return new CoreOutput(result).write(outputs, workspace);
                    }
                }
            });
            outputs.commit();
            return summary;
        }
    }

    private CoreInputs coreInputs(int parts, Settings settings) {
        Set<String> names = new HashSet<>(byContig ? List.of() : GenomeFiles.names(files));
        for (ReadSample sample : reads) {
            if (!names.add(sample.name())) {
                throw new TammarException(sample.files().getFirst() + ": another sample is named " + sample.name()
                        + " too; give each its own name, and join the lanes of one sample with cat");
            }
        }
        return new CoreInputs(files, reference, byContig, reads.size() + parts, settings);
    }

    private void addAll(Genomes others, Cohort cohort, Workspace workspace) {
        cohort.align(others);
        for (ReadSample sample : reads) {
            // The reference counts its index only once that is built.
            cohort.reference().index();
            try (Consensus consensus = SampleConsensus.of(
                    sample.name(), sample.lane(), cohort.reference(), cohort.heldBytes(), workspace)) {
                GenomeStats.Reads support = new GenomeStats.Reads(
                        consensus.bases(),
                        consensus.mappedBases(),
                        consensus.depth(),
                        consensus.mixedSites(),
                        consensus.isMixture());
                cohort.addConsensus(sample.name(), consensus.text(), support);
            }
        }
    }

    private List<Path> inputs() {
        Stream<Path> perhapsFiles =
                Stream.concat(Optional.ofNullable(reference).map(GenomeFile::path).stream(), lists.stream());
        return Stream.of(
                        GenomeFiles.inputs(files).stream(),
                        perhapsFiles.filter(InputFiles::isRegular),
                        reads.stream().flatMap(sample -> sample.files().stream()),
                        Optional.ofNullable(mask).stream())
                .flatMap(paths -> paths)
                .toList();
    }
}
