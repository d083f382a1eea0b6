package dev.tammar.api;

import dev.tammar.compare.internal.homology.HomologySearch;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.pangenome.BuiltPart;
import dev.tammar.compare.internal.job.pangenome.PangenomeRun;
import dev.tammar.compare.internal.pangenome.SegmentRules;
import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Divides all the sequence of a set of genomes into segments, and finds which genomes have each segment, as
 * {@code tammar pangenome} does. It needs neither gene calls nor a reference.
 *
 * {@snippet :
 * PangenomeSummary found = PangenomeJob.of(genomes).groups(Path.of("groups.tsv")).run(Path.of("pan"), Settings.defaults());
 * }
 */
public final class PangenomeJob {
    /** The default of {@link #minLength}, in bases. */
    public static final int DEFAULT_MIN_LENGTH = 200;

    /** The default of {@link #minIdentity}, as a fraction. */
    public static final double DEFAULT_MIN_IDENTITY = 0.9;

    private final List<GenomeFile> files;
    private @Nullable Integer minLength;
    private @Nullable Double minIdentity;
    private @Nullable Path groups;
    private boolean byContig;

    private PangenomeJob(List<GenomeFile> files) {
        this.files = files;
    }

    /**
     * Creates a job for genomes in FASTA, GenBank or GFF files. Each segment's sequence is taken from the first genome
     * that has the segment.
     */
    public static PangenomeJob of(List<GenomeFile> genomes) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        return new PangenomeJob(List.copyOf(genomes));
    }

    /** Creates a job without genomes, on which only {@link #merge} can be called. */
    public static PangenomeJob ofParts() {
        return new PangenomeJob(List.of());
    }

    /** Sets the minimum length of a segment, which must be at least 50 bases. */
    public PangenomeJob minLength(int bases) {
        minLength = Arguments.atLeast(SegmentRules.LEAST_MIN_LENGTH, bases, "the minimum length");
        return this;
    }

    /**
     * Sets the minimum identity, from 0.7 to 1, with which a segment must align to a genome to count as present in it.
     */
    public PangenomeJob minIdentity(double identity) {
        minIdentity = Arguments.fraction(HomologySearch.LEAST_IDENTITY, identity, "the minimum identity");
        return this;
    }

    /**
     * Also finds the segments that distinguish groups of genomes. Each line of {@code table} has a genome's name and
     * its group.
     */
    public PangenomeJob groups(Path table) {
        groups = table;
        return this;
    }

    /** Sets whether each contig is treated as a separate genome. */
    public PangenomeJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /**
     * Runs the job, and writes the files that docs/pangenome.md describes into {@code folder}. The folder is created if
     * it does not exist.
     */
    public PangenomeSummary run(Path folder, Settings settings) {
        try (PangenomeOutput output = new PangenomeOutput(folder, groups, inputs(List.of()))) {
            Workspace workspace = output.workspace(settings);
            return source(settings).repeatedly(workspace, opened -> {
                requireSeveral(opened.genomes());
                output.readGroups(opened.names(), settings.progress());
                return new PangenomeRun(workspace, opened.heldBytes()).whole(opened.genomes(), rules(), output::write);
            });
        }
    }

    /**
     * Runs the first of three pipeline steps: collects the distinct sequence of all genomes, and writes it to
     * {@code part}. Returns the number of genomes.
     */
    public int build(Output part, Settings settings) {
        try (Sink sink = Outputs.open(part, inputs(List.of()))) {
            Workspace workspace = settings.workspace(sink);
            int count = source(settings).repeatedly(workspace, opened -> {
                requireSeveral(opened.genomes());
                if (groups != null) {
                    GroupTable.read(groups, opened.names().get(), Progress.NONE);
                }
                new PangenomeRun(workspace, opened.heldBytes()).build(opened.genomes(), rules(), sink);
                return opened.genomes().files();
            });
            sink.commit();
            return count;
        }
    }

    /**
     * Runs the second pipeline step: aligns this job's genomes to the sequence in {@code built}, and writes the result
     * to {@code part}. The genomes must be among those given to {@link #build}. Returns the number of genomes aligned.
     */
    public int match(Path built, Output part, Settings settings) {
        try (Sink sink = Outputs.open(part, inputs(List.of(built)));
                BuiltPart first = readBuilt(built)) {
            Workspace workspace = settings.workspace(sink);
            int count = source(settings).once(workspace, opened -> {
                new PangenomeRun(workspace, opened.heldBytes())
                        .match(first, built, opened.genomes(), GenomeFiles.names(files), sink);
                return opened.genomes().files();
            });
            sink.commit();
            return count;
        }
    }

    /**
     * Runs the last pipeline step, which writes the same files as {@link #run}. It takes the output of {@link #build},
     * and the outputs of {@link #match} in any order.
     */
    public PangenomeSummary merge(Path built, List<Path> parts, Path folder, Settings settings) {
        List<Path> all = Stream.concat(Stream.of(built), parts.stream()).toList();
        try (PangenomeOutput output = new PangenomeOutput(folder, groups, inputs(all));
                BuiltPart first = readBuilt(built)) {
            output.readGroups(first.roster()::names, settings.progress());
            return new PangenomeRun(output.workspace(settings), 0).merge(first, built, parts, output::write);
        }
    }

    private AssemblySource source(Settings settings) {
        Arguments.require(!files.isEmpty(), "no genome was given");
        return new AssemblySource(files, byContig, settings);
    }

    private void requireSeveral(Genomes genomes) {
        if (genomes.files() < 2) {
            throw new TammarException(files.getFirst().path() + ": it is the only genome; give at least two"
                    + (byContig ? "" : ", or add --by-contig if each record is one"));
        }
    }

    private SegmentRules rules() {
        return rulesOr(new SegmentRules(DEFAULT_MIN_LENGTH, DEFAULT_MIN_IDENTITY));
    }

    private SegmentRules rulesOr(SegmentRules unset) {
        return new SegmentRules(
                Objects.requireNonNullElse(minLength, unset.minLength()),
                Objects.requireNonNullElse(minIdentity, unset.minIdentity()));
    }

    /**
     * Reads the output of the build step. Later steps use the options stored in it, so an option that disagrees with
     * them is refused.
     */
    private BuiltPart readBuilt(Path file) {
        BuiltPart built = BuiltPart.read(file);
        if (!rulesOr(built.rules()).equals(built.rules())) {
            built.close();
            throw new TammarException(
                    file + ": it was built with -l " + built.rules().minLength() + " and --min-identity "
                            + built.rules().minIdentity() + "; give those options to --step build only");
        }
        return built;
    }

    private List<Path> inputs(List<Path> parts) {
        return Stream.of(
                        GenomeFiles.inputs(files),
                        parts,
                        Stream.ofNullable(groups).toList())
                .flatMap(List::stream)
                .toList();
    }
}
