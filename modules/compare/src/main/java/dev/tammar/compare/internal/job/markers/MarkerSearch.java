package dev.tammar.compare.internal.job.markers;

import dev.tammar.compare.internal.genome.Ranges;
import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.OneToOne;
import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.compare.internal.markers.Marker;
import dev.tammar.compare.internal.markers.MarkerCandidates;
import dev.tammar.compare.internal.markers.NeighbourScreen;
import dev.tammar.compare.internal.markers.Probes;
import dev.tammar.compare.internal.markers.Similarity;
import dev.tammar.compare.internal.markers.TargetCopy;
import dev.tammar.compare.internal.markers.UnsequencedRanges;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.io.internal.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/**
 * Finds markers: sequences that the target genomes have and the neighbour genomes lack. Three filters run, the cheapest
 * first. A marker has no obvious copy in a neighbour, is contiguous in enough targets, and has no near copy (see
 * {@link Similarity}) in a neighbour, in any target's version of it.
 *
 * <p>One target at a time, the pivot, is indexed. A marker in K of N targets is in one of the first N - K + 1, and is
 * found when the first target that has it is the pivot. Targets are sorted with the least fragmented first, so their
 * input order changes no marker.
 */
public final class MarkerSearch {
    /** The heap memory for each {@link TargetCopy}. */
    private static final int COPY_BYTES = 300;

    /** The further heap memory for each difference between a {@link TargetCopy} and the indexed target. */
    private static final int EDIT_BYTES = 120;

    private final Genomes targets;

    /** Each target's index in the user's input order, by name. */
    private final Map<String, Integer> given = new HashMap<>();

    private final String firstPivot;
    private final Genomes neighbours;
    private final int minLength;
    private final int least;
    private final Similarity similarity;
    private final Workspace workspace;
    private final List<Marker> markers = new ArrayList<>();
    private final List<Step> funnel = new ArrayList<>();

    /** One filter's description, and the number of bases of the first indexed target that passed it. */
    public record Step(String test, long bases) {}

    /**
     * The markers, longest first. {@code funnel} shows how many bases of the first indexed target, {@code pivot},
     * passed each filter.
     */
    public record Result(List<Marker> markers, int targets, int least, String pivot, List<Step> funnel) {}

    /**
     * What decides a target's turn to be indexed.
     *
     * @param breaks its number of contigs plus its number of runs of N
     */
    private record Target(String name, long breaks, long bases, long fingerprint) {
        static final Comparator<Target> LEAST_BROKEN_FIRST = Comparator.comparingLong(Target::breaks)
                .thenComparingLong(Target::bases)
                .thenComparingLong(Target::fingerprint)
                .thenComparing(Target::name);

        static Target of(Genome genome) {
            WholeCopies.refuse(genome);
            PackedText text = genome.letters().text();
            return new Target(genome.name(), text.breaks().count(), text.countBases(), genome.fingerprint());
        }
    }

    /** Reads the targets, one genome from each file. Throws if a file turns out to hold many whole genomes. */
    public MarkerSearch(
            Genomes targets,
            Genomes neighbours,
            int minLength,
            Quorum quorum,
            Similarity similarity,
            Workspace workspace) {
        this.neighbours = neighbours;
        this.minLength = minLength;
        this.least = quorum.require("marker", targets.files(), "lower --in");
        this.similarity = similarity;
        this.workspace = workspace;
        List<Target> all = targets.mapInParallel("reading the targets", 1, workspace, (genome, _) -> Target.of(genome));
        all.forEach(target -> given.put(target.name, given.size()));
        List<Target> ordered = all.stream().sorted(Target.LEAST_BROKEN_FIRST).toList();
        firstPivot = ordered.getFirst().name;
        this.targets = new Genomes(
                ordered.size(), (work, number) -> targets.reader().accept(work, givenNumber(ordered.get(number).name)));
    }

    private int givenNumber(String target) {
        return Objects.requireNonNull(given.get(target));
    }

    public Result run() {
        for (int number = 0; number <= targets.files() - least; number++) {
            int pivot = number;
            targets.without(target -> target != pivot).forEach(genome -> search(genome, pivot));
        }
        return new Result(Marker.withoutRepeats(markers, minLength), targets.files(), least, firstPivot, funnel);
    }

    private void search(Genome pivot, int number) {
        PackedText text = pivot.letters().text();
        long held = Pivot.memoryFor(text.length()) - Workspace.RUNTIME_BYTES;
        workspace.requireMemory(
                Workspace.RUNTIME_BYTES + held + NeighbourScreen.BYTES,
                pivot.name() + ": finding its markers",
                "allow more memory");
        try (MarkerCandidates candidates = new MarkerCandidates(text, minLength)) {
            if (narrow(
                    pivot,
                    number,
                    candidates,
                    workspace.fit(pivot.name() + ": aligning to it", held, OneToOne.THREAD_BYTES))) {
                screen(candidates);
            }
            List<Marker> found =
                    candidates.markers(pivot.name(), least - 1, Comparator.comparingInt(this::givenNumber));
            tally(
                    number,
                    "with no near copy in a neighbour",
                    found.stream()
                            .mapToLong(marker -> marker.letters().length())
                            .sum());
            markers.addAll(found);
        }
    }

    private long tally(int pivot, String test, long bases) {
        if (pivot == 0) {
            funnel.add(new Step(test, bases));
        }
        return bases;
    }

    /** Runs all filters that need the current target's index. Returns whether any candidate position is left. */
    private boolean narrow(Genome pivot, int number, MarkerCandidates candidates, Workspace fitted) {
        tally(number, "in all", pivot.letters().text().countBases());
        try (Index index = pivot.index(number == 0 ? fitted : fitted.silent())) {
            PivotAligner aligner = new PivotAligner(index, Math.min(minLength, OneToOne.MIN_LENGTH));
            if (number > 0) {
                leaveOutEarlier(pivot, aligner, targets.without(target -> target >= number), candidates, fitted);
                if (candidates.prune() == 0) {
                    return false;
                }
            }
            NeighbourScreen screen = new NeighbourScreen(similarity, fitted);
            List<Ranges.Range> unknown = new ArrayList<>();
            neighbours.forEach("removing sequence that neighbours share", fitted.progress(), neighbour -> {
                screen.findMost(index, neighbour.letters(), candidates.positions());
                PackedText letters = neighbour.letters().text();
                if (UnsequencedRanges.areIn(letters)) {
                    unknown.addAll(UnsequencedRanges.of(
                                    index.text(), neighbour.name(), letters, aligner.align(neighbour, fitted.silent()))
                            .list());
                }
            });
            long unshared = tally(number, "with no plain copy in a neighbour", candidates.prune());
            unknown.forEach(range -> candidates.positions().clear(range.start(), range.end()));
            if (candidates.prune() < unshared) {
                tally(number, "that no neighbour has as Ns", candidates.prune());
            }
            candidates.setCopies(
                    copiesIn(targets.without(target -> target <= number), aligner, pivot, candidates, fitted),
                    least - 1);
            return tally(number, "in one piece in " + least + " targets", candidates.prune()) > 0;
        }
    }

    /**
     * Removes the candidates that an earlier target has contiguously, since they were tested when that target was
     * indexed.
     */
    private void leaveOutEarlier(
            Genome pivot, PivotAligner aligner, Genomes earlier, MarkerCandidates candidates, Workspace fitted) {
        aligner.map("aligning earlier targets", earlier, fitted, (_, alignments) -> alignments)
                .forEach(candidates::keepBeyond);
        Contigs contigs = pivot.letters().text().contigs();
        Map<String, List<Marker.Place>> taken = markers.stream()
                .flatMap(marker -> marker.places().stream())
                .filter(place -> place.genome().equals(pivot.name()))
                .collect(Collectors.groupingBy(Marker.Place::contig));
        for (int contig = 0; contig < contigs.count(); contig++) {
            for (Marker.Place place : taken.getOrDefault(contigs.name(contig), List.of())) {
                candidates
                        .positions()
                        .clear(contigs.start(contig) + place.start(), contigs.start(contig) + place.end());
            }
        }
    }

    private List<List<TargetCopy>> copiesIn(
            Genomes later, PivotAligner aligner, Genome pivot, MarkerCandidates candidates, Workspace fitted) {
        PackedText text = pivot.letters().text();
        AtomicLong bytes = new AtomicLong(Pivot.memoryFor(text.length()) + OneToOne.THREAD_BYTES);
        return aligner.map("aligning targets", later, fitted, (target, alignments) -> {
            List<TargetCopy> copies = TargetCopy.allIn(
                    target.name(), target.letters().text(), alignments, text, candidates.positions(), minLength);
            long taken = copies.stream()
                    .mapToLong(copy ->
                            COPY_BYTES + (long) EDIT_BYTES * copy.edits().size())
                    .sum();
            fitted.requireMemory(
                    bytes.addAndGet(taken),
                    target.name() + ": holding the differences of the targets read so far",
                    "allow more memory, or give closer neighbours");
            return copies;
        });
    }

    private void screen(MarkerCandidates candidates) {
        NeighbourScreen screen = new NeighbourScreen(similarity, workspace);
        String stage = "screening " + Limits.format(candidates.prune()) + " bases for near copies";
        neighbours.forEachFrom(0, true, stage, workspace.progress(), () -> candidates.prune() > 0, (neighbour, _) -> {
            try (Probes probes = candidates.probes(similarity)) {
                screen.findAll(
                        probes.text(), neighbour.letters(), (from, to) -> probes.cut(from, to, candidates.positions()));
            }
        });
    }
}
