package dev.tammar.api;

import static dev.tammar.api.Arguments.atLeast;
import static dev.tammar.api.Arguments.require;

import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.compare.internal.job.shared.SharedOptions;
import dev.tammar.compare.internal.job.shared.SharedSearch;
import dev.tammar.compare.internal.job.shared.SharedSteps;
import dev.tammar.compare.internal.job.shared.StringOptions;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the exact sequences that genomes share, as {@code tammar shared} does. Each is maximal: extended by one base,
 * it would occur in fewer genomes. A sequence and its reverse complement count as the same.
 *
 * {@snippet :
 * SharedJob.of(genomes).minLength(100).run(Output.toFile(Path.of("shared.tsv")), Settings.defaults());
 * }
 */
public final class SharedJob {
    /**
     * The steps into which a pipeline can split the job. The first input of every step is the same genome, the pivot,
     * against which the others are compared.
     */
    public enum Step {
        /** Takes the pivot and one or more other genomes, and writes which parts of the pivot they share. */
        COMPARE,
        /** Takes the pivot and all outputs of {@link #COMPARE}, and writes the strings that every genome shares. */
        CHOOSE,
        /**
         * Takes the pivot, the output of {@link #CHOOSE} and one or more other genomes, and writes where the strings
         * occur in those genomes.
         */
        LOCATE,
        /**
         * Takes the pivot, the output of {@link #CHOOSE} and all outputs of {@link #LOCATE} in order, and writes the
         * final result.
         */
        MERGE
    }

    private static final int DEFAULT_LENGTH = 31;

    private final List<GenomeFile> files;
    private int minLength = DEFAULT_LENGTH;
    private Quorum quorum = Quorum.ALL;
    private boolean unique;
    private boolean longest;
    private boolean byContig;
    private boolean bothStrands = true;
    private boolean regions;
    private List<GenomeFile> excluded = List.of();
    private int excludedLength = DEFAULT_LENGTH;
    private StringFormat format = StringFormat.TSV;
    private @Nullable Output report;
    private @Nullable Step step;

    private SharedJob(List<GenomeFile> files) {
        this.files = files;
    }

    /** Creates a job for several FASTA files, or for one index of several genomes. */
    public static SharedJob of(List<GenomeFile> genomes) {
        require(!genomes.isEmpty(), "no genome was given");
        return new SharedJob(List.copyOf(genomes));
    }

    /** Sets the shortest shared string to report. The default is 31 bases. */
    public SharedJob minLength(int bases) {
        minLength = atLeast(1, bases, "the minimum length");
        return this;
    }

    /**
     * Sets how many genomes must contain a string. The default is all. For each genome that may lack it, one more
     * genome has to be indexed.
     */
    public SharedJob inAtLeast(int genomes) {
        quorum = Arguments.genomes(genomes);
        return this;
    }

    /** Like {@link #inAtLeast}, as a percentage of the genomes, rounded up. */
    public SharedJob inAtLeastPercent(double percent) {
        quorum = Arguments.percentOfGenomes(percent);
        return this;
    }

    /** Whether to report only the strings that occur exactly once in each genome that contains them (multi-MUMs). */
    public SharedJob unique(boolean on) {
        unique = on;
        return this;
    }

    /** Whether to report only the longest strings, including ties. {@link #minLength} is then ignored. */
    public SharedJob longest(boolean on) {
        longest = on;
        return this;
    }

    /** Whether to treat every contig as a separate genome. Off by default. */
    public SharedJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /** Whether occurrences on the reverse strand count too. On by default. */
    public SharedJob bothStrands(boolean on) {
        bothStrands = on;
        return this;
    }

    /** Whether to write the regions that the strings cover, merged, instead of each occurrence. */
    public SharedJob regions(boolean on) {
        regions = on;
        return this;
    }

    /**
     * Removes from the {@link #regions} whatever matches any of these genomes. The remaining pieces are kept if they
     * reach {@link #minLength}.
     */
    public SharedJob excluding(List<GenomeFile> genomes) {
        excluded = List.copyOf(genomes);
        return this;
    }

    /** Sets the shortest exact match that {@link #excluding} removes. The default is 31 bases. */
    public SharedJob excludedLength(int bases) {
        excludedLength = atLeast(1, bases, "the minimum length of an excluded match");
        return this;
    }

    /** Sets the output format. The default is TSV. */
    public SharedJob format(StringFormat wanted) {
        format = wanted;
        return this;
    }

    /** Also writes a self-contained HTML report. */
    public SharedJob report(Output html) {
        report = html;
        return this;
    }

    /**
     * Runs only one step of the job, whose inputs are the files given to {@link #of}. Every step must have the same
     * options.
     */
    public SharedJob step(Step only) {
        step = only;
        return this;
    }

    /**
     * Checks now that the options are compatible, and throws the {@link IllegalArgumentException} that {@link #run}
     * would if they are not.
     */
    public SharedJob check() {
        require(regions || excluded.isEmpty(), "genomes can be excluded only when regions are reported");
        if (step != null) {
            require(
                    quorum.isAll() && !byContig,
                    "steps can only find what all files share, with each file as one genome");
            require(report == null || step == Step.MERGE, "only the last step writes a report");
            switch (step) {
                case COMPARE -> require(files.size() > 1, "this step takes the pivot and at least one more genome");
                case LOCATE -> require(files.size() > 2, "this step takes the pivot, the chosen strings and a genome");
                case MERGE ->
                    require(files.size() > 1, "this step takes the pivot, the chosen strings and their places");
                case CHOOSE -> {}
            }
        }
        return this;
    }

    /**
     * Runs the job, and returns the number of strings or regions written. A step before the last returns the number of
     * genomes other than the pivot.
     */
    public long run(Output output, Settings settings) {
        return summarize(output, settings).count();
    }

    /** Like {@link #run}, but returns a summary that also names any outlier genomes. */
    public SharedSummary summarize(Output output, Settings settings) {
        check();
        List<Path> inputs = GenomeFiles.inputs(
                Stream.concat(files.stream(), excluded.stream()).toList());
        if (report != null) {
            Outputs.requireApart(output, report);
        }
        try (Sink sink = Outputs.open(output, inputs);
                Sink page = report == null ? null : Outputs.open(report, inputs)) {
            SharedOptions options = new SharedOptions(
                    new StringOptions(minLength, bothStrands, longest), quorum, unique, byContig, regions);
            SharedOutput result = new SharedOutput(options, format, excluded, excludedLength, sink, page, settings);
            Step only = step;
            SharedSummary summary = only == null
                    ? search(options, result, settings)
                    : References.use(
                            files.subList(0, 1),
                            settings,
                            Pivot::memoryFor,
                            pivot -> runStep(only, new SharedSteps(pivot, options, result.workspace()), result));
            Outputs.commit(sink, page);
            return summary;
        }
    }

    private SharedSummary search(SharedOptions options, SharedOutput result, Settings settings) {
        GenomeLoader.requireReferences(excluded);
        Workspace workspace = result.workspace();
        if (files.size() > 1) {
            GenomeLoader.requireFasta(files);
            try (GenomeLoader genomes =
                    new GenomeLoader(GenomeFiles.withUniqueNames(files, workspace.progress()), workspace)) {
                return result.write(SharedSearch.run(genomes.all(), options, workspace));
            }
        }
        return References.use(
                files,
                settings,
                Pivot::memoryFor,
                opened -> result.write(SharedSearch.run(opened, options, workspace)));
    }

    private SharedSummary runStep(Step only, SharedSteps steps, SharedOutput result) {
        List<Path> rest = GenomeFiles.paths(files.subList(1, files.size()));
        int firstGenome = only == Step.COMPARE ? 1 : only == Step.LOCATE ? 2 : files.size();
        try (GenomeLoader genomes = new GenomeLoader(files.subList(firstGenome, files.size()), result.workspace())) {
            return switch (only) {
                case COMPARE -> new SharedSummary(steps.compare(genomes.all(), result.sink()), List.of());
                case CHOOSE -> new SharedSummary(steps.choose(rest, result.sink()), List.of());
                case LOCATE ->
                    new SharedSummary(steps.locate(rest.getFirst(), genomes.all(), result.sink()), List.of());
                case MERGE -> result.write(steps.merge(rest.getFirst(), rest.subList(1, rest.size())));
            };
        }
    }
}
