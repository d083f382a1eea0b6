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
 * Finds the strings that genomes share, as {@code tammar shared} does. Each is maximal: every extension of it by one
 * base is in fewer genomes than it is. A string and its reverse complement are one.
 *
 * {@snippet :
 * SharedJob.of(genomes).minLength(100).run(Output.toFile(Path.of("shared.tsv")), Settings.defaults());
 * }
 */
public final class SharedJob {
    /** A part of the work, for a pipeline to run as one task. Each takes the first genome, the pivot, first. */
    public enum Step {
        /** Takes one or more other genomes, and writes what the pivot shares with them. */
        COMPARE,
        /** Takes all that {@link #COMPARE} wrote, and writes the common strings. */
        CHOOSE,
        /** Takes what {@link #CHOOSE} wrote and one or more other genomes, and writes the places in those. */
        LOCATE,
        /** Takes what {@link #CHOOSE} wrote and all that {@link #LOCATE} did, in order, and writes the result. */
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

    /** Of several FASTA files, or of one index of several. */
    public static SharedJob of(List<GenomeFile> genomes) {
        require(!genomes.isEmpty(), "no genome was given");
        return new SharedJob(List.copyOf(genomes));
    }

    /** 31 by default. */
    public SharedJob minLength(int bases) {
        minLength = atLeast(1, bases, "the least length");
        return this;
    }

    /** How many genomes must hold a string: all by default. Each that may lack it is one more pivot to index. */
    public SharedJob inAtLeast(int genomes) {
        quorum = Arguments.genomes(genomes);
        return this;
    }

    /** The same as a percentage of the genomes, which is rounded up. */
    public SharedJob inAtLeastPercent(double percent) {
        quorum = Arguments.percentOfGenomes(percent);
        return this;
    }

    /** Keeps the strings that occur once in each genome that holds them: the multi-MUMs. */
    public SharedJob unique(boolean on) {
        unique = on;
        return this;
    }

    /** Keeps the longest strings, ties included, whatever the least length is. */
    public SharedJob longest(boolean on) {
        longest = on;
        return this;
    }

    /** Makes every contig a genome of its own. */
    public SharedJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /** On by default. */
    public SharedJob bothStrands(boolean on) {
        bothStrands = on;
        return this;
    }

    /** Writes the stretches that the occurrences cover, instead of the strings. */
    public SharedJob regions(boolean on) {
        regions = on;
        return this;
    }

    /** Takes out of the {@link #regions} what matches any of these, and keeps the pieces of the least length. */
    public SharedJob excluding(List<GenomeFile> genomes) {
        excluded = List.copyOf(genomes);
        return this;
    }

    /** The least length of a match that {@link #excluding} takes out: 31 by default. */
    public SharedJob excludedLength(int bases) {
        excludedLength = atLeast(1, bases, "the least length of an excluded match");
        return this;
    }

    /** The default is TSV. */
    public SharedJob format(StringFormat wanted) {
        format = wanted;
        return this;
    }

    /** Also writes one self-contained HTML page about the result. */
    public SharedJob report(Output html) {
        report = html;
        return this;
    }

    /** Does only one step, whose inputs are the files that {@link #of} was given. Give every step the same options. */
    public SharedJob step(Step only) {
        step = only;
        return this;
    }

    /** Throws the {@link IllegalArgumentException} that {@link #run} would, if the options do not go together. */
    public SharedJob check() {
        require(regions || excluded.isEmpty(), "genomes can be taken out only of regions");
        if (step != null) {
            require(quorum.isAll() && !byContig, "steps find only what all files share, each as one genome");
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

    /** Returns the number of strings or regions written; or, for a step before the last, that of the other genomes. */
    public long run(Output output, Settings settings) {
        return summarize(output, settings).count();
    }

    /** Does what {@link #run} does, and tells more of it. */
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
            try (GenomeLoader genomes = new GenomeLoader(GenomeFiles.apart(files, workspace.progress()), workspace)) {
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
