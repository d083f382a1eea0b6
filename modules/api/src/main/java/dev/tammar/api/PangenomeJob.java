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
 * Finds every stretch that any of some genomes has, and which genomes have it, as {@code tammar pangenome} does. It needs
 * neither gene calls nor a reference.
 *
 * {@snippet :
 * PangenomeSummary found = PangenomeJob.of(genomes).groups(Path.of("groups.tsv")).run(Path.of("pan"), Settings.defaults());
 * }
 */
public final class PangenomeJob {
    /** The fewest bases of a segment, unless {@link #minLength} is set. */
    public static final int DEFAULT_MIN_LENGTH = 200;

    /** The least identity of a copy, unless {@link #minIdentity} is set. */
    public static final double DEFAULT_MIN_IDENTITY = 0.9;

    private final List<GenomeFile> files;
    private @Nullable Integer minLength;
    private @Nullable Double minIdentity;
    private @Nullable Path groups;
    private boolean byContig;

    private PangenomeJob(List<GenomeFile> files) {
        this.files = files;
    }

    /** Of FASTA, GenBank or GFF files. A segment has the sequence of the first genome that has it. */
    public static PangenomeJob of(List<GenomeFile> genomes) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        return new PangenomeJob(List.copyOf(genomes));
    }

    /** A job for {@link #merge}, which reads no genome. */
    public static PangenomeJob ofParts() {
        return new PangenomeJob(List.of());
    }

    /** The fewest bases of a segment, from 50. */
    public PangenomeJob minLength(int bases) {
        minLength = Arguments.atLeast(SegmentRules.LEAST_MIN_LENGTH, bases, "the least length");
        return this;
    }

    /** The least identity at which a genome has a segment, from 0.7 to 1. */
    public PangenomeJob minIdentity(double identity) {
        minIdentity = Arguments.fraction(HomologySearch.LEAST_IDENTITY, identity, "the least identity");
        return this;
    }

    /** Also finds the segments that set each group apart, given a table of genome and group. */
    public PangenomeJob groups(Path table) {
        groups = table;
        return this;
    }

    /** Makes every record a genome of its own. */
    public PangenomeJob byContig(boolean on) {
        byContig = on;
        return this;
    }

    /** Writes the files of docs/pangenome.md into a folder, which is made if need be. */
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

    /** The first step of a pipeline: writes the sequence that all genomes have between them, and returns their number. */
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

    /** The second step: aligns this job's genomes, which are some of those that {@link #build} had, and returns their number. */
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

    /** The last step: writes what {@link #run} does, from the part of {@link #build} and those of {@link #match} in any order. */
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

    /** Later steps take their options from the first. */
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
