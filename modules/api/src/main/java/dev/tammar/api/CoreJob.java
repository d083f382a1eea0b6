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
 * Finds the core genome of a set of assemblies, with its SNPs, pairwise distances, clusters and tree, as {@code tammar
 * core} does. Each genome is aligned to the reference separately, and each SNP is then checked against the genomes' own
 * sequences.
 *
 * {@snippet :
 * CoreSummary core = CoreJob.of(genomes).dropOutliers(true).run(Path.of("outbreak"), Settings.defaults());
 * }
 */
public final class CoreJob {
    /** The default for {@link #threshold}: two genomes at most this many SNPs apart are put in one cluster. */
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

    /**
     * Creates a job for several FASTA files, or for one index of several genomes. The first genome is the reference by
     * default, and may itself be an index.
     */
    public static CoreJob of(List<GenomeFile> genomes) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        return new CoreJob(List.copyOf(genomes));
    }

    /**
     * Sets the reference, instead of the first genome. It may be one of the genomes, given by file or by name, or an
     * additional file.
     */
    public CoreJob reference(GenomeFile genome) {
        reference = genome;
        return this;
    }

    /**
     * Adds a sample that is given as reads. In the output, such samples follow the assemblies, in the order in which
     * they were added.
     */
    public CoreJob reads(ReadSample sample) {
        reads.add(sample);
        return this;
    }

    /** Adds the samples of a list that are given as reads. Pass the list's assemblies to {@link #of} separately. */
    public CoreJob readsOf(SampleList list) {
        reads.addAll(list.reads());
        lists.add(list.file());
        return this;
    }

    /**
     * Whether to treat each record as a separate genome. A file that is the reference stays whole. The reference is a
     * single record if only one file is given, or if it is chosen by a record's name.
     */
    public CoreJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /**
     * Sets the SNP distance up to which two genomes are linked into one cluster. The default is
     * {@link #DEFAULT_THRESHOLD}.
     */
    public CoreJob threshold(int snps) {
        threshold = Arguments.atLeast(0, snps, "the threshold");
        return this;
    }

    /**
     * Whether clustering also counts the SNPs in dense stretches, which are likely recombination. By default they are
     * left out.
     */
    public CoreJob keepDense(boolean on) {
        keepDense = on;
        return this;
    }

    /**
     * Sets how many genomes, the reference included, must have a base at a position for it to be core. The default is
     * all. Once this is set, only SNPs within the core are counted.
     */
    public CoreJob inAtLeast(int genomes) {
        quorum = Arguments.genomes(genomes);
        return this;
    }

    /** Like {@link #inAtLeast}, as a percentage of the genomes that are not dropped, rounded up. */
    public CoreJob inAtLeastPercent(double percent) {
        quorum = Arguments.percentOfGenomes(percent);
        return this;
    }

    /** Excludes the reference ranges in a BED or GFF file from the core and from the SNPs. */
    public CoreJob mask(Path bed) {
        mask = bed;
        return this;
    }

    /**
     * Whether to leave out every genome whose status in {@code genomes.tsv} is not {@code ok}. The reference is always
     * kept.
     */
    public CoreJob dropOutliers(boolean on) {
        dropOutliers = on;
        return this;
    }

    /** Runs the job and writes its files (listed in docs/core.md) into {@code folder}, which is created if need be. */
    public CoreSummary run(Path folder, Settings settings) {
        return merge(List.of(), folder, settings);
    }

    /**
     * The first step of a pipeline: aligns this job's genomes and read samples to the reference, and saves the results
     * in a part file for {@link #merge}. Returns the number of samples aligned.
     */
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

    /**
     * The last step of a pipeline: like {@link #run}, but also includes the samples in the {@code parts} that
     * {@link #align} wrote. They follow this job's own genomes.
     */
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
            // Build the index now, so that its memory is counted when the mapping of the reads is planned.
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
