package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.coregenome.Clusters;
import dev.tammar.compare.internal.coregenome.CoreGenome;
import dev.tammar.compare.internal.coregenome.Distances;
import dev.tammar.compare.internal.coregenome.Mixtures;
import dev.tammar.compare.internal.coregenome.Status;
import dev.tammar.compare.internal.coregenome.Variation;
import dev.tammar.compare.internal.coregenome.Verdict;
import dev.tammar.compare.internal.job.Quorum;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The core of a cohort, and what is said of each genome.
 *
 * @param verdicts of all genomes in their order, the dropped ones too
 * @param least how many genomes make a base core
 * @param toAlignAgain the names of the genomes whose parts are too old for their SNPs to be checked in full
 */
public record CoreResult(
        Contigs contigs,
        List<Verdict> verdicts,
        int least,
        CoreGenome core,
        CoreOptions options,
        List<String> toAlignAgain)
        implements AutoCloseable {
    public static CoreResult of(Cohort cohort, CoreOptions options, BitArray mask, Workspace workspace) {
        cohort.setNamesApart();
        CoreResult result = of(cohort, Map.of(), options, mask, workspace);
        Map<String, Mixtures.Sign> mixtures = result.findMixtures();
        if (mixtures.isEmpty()) {
            return result;
        }
        // These show only in the checked calls, yet change which genomes are dropped and which are neighbours.
        result.close();
        return of(cohort, mixtures, options, mask, workspace);
    }

    private static CoreResult of(
            Cohort cohort,
            Map<String, Mixtures.Sign> mixtures,
            CoreOptions options,
            BitArray mask,
            Workspace workspace) {
        workspace.progress().stage("finding the core", Progress.UNKNOWN);
        Quorum quorum = options.quorum().orElse(Quorum.ALL);
        List<Variation> all = cohort.genomes();
        List<Verdict> verdicts = Verdict.of(all, mixtures, quorum::among, mask, options.dropOutliers());
        List<Variation> kept = IntStream.range(0, all.size())
                .filter(genome -> !verdicts.get(genome).dropped())
                .mapToObj(all::get)
                .toList();
        if (quorum.among(kept.size()) > kept.size()) {
            CoreWarnings.ofOutliers(verdicts).forEach(workspace.progress()::warn);
        }
        int least = quorum.require("base", kept.size(), "lower --in, or give it as a percentage");
        PackedText reference = cohort.reference().text();
        var scope = new CoreGenome.Scope(least, options.quorum().isPresent(), mask);
        var core = new CoreGenome(reference, kept, sound(verdicts), scope, cohort.heldBytes(), workspace);
        return new CoreResult(reference.contigs(), verdicts, least, core, options, cohort.toAlignAgain());
    }

    /** The mixtures among the genomes that are {@code ok} so far, by their names. */
    private Map<String, Mixtures.Sign> findMixtures() {
        List<Boolean> sound = sound();
        List<String> names = core.names();
        Clusters.Snps snps = linkingSnps();
        Mixtures mixtures = core.mixtures(snps);
        int[] candidates = IntStream.range(0, sound.size()).filter(sound::get).toArray();
        Map<String, Mixtures.Sign> found = new HashMap<>();
        for (int genome : candidates) {
            int[] linked = Arrays.stream(candidates)
                    .filter(other -> {
                        long distance = snps.between(genome, other);
                        return other != genome && distance != Distances.UNKNOWN && distance <= options.threshold();
                    })
                    .toArray();
            mixtures.signOf(genome, linked).ifPresent(sign -> found.put(names.get(genome), sign));
        }
        return found;
    }

    /** For each genome that is not dropped, whether it can be linked. */
    public List<Boolean> sound() {
        return sound(verdicts);
    }

    /** For each genome that is not dropped, whether it is {@code ok}. */
    private static List<Boolean> sound(List<Verdict> verdicts) {
        return verdicts.stream()
                .filter(verdict -> !verdict.dropped())
                .map(verdict -> verdict.status() == Status.OK)
                .toList();
    }

    /** The distances that the clusters follow. */
    public Clusters.Snps linkingSnps() {
        return options.keepDense() ? core.distances()::snps : core.dense()::clonalSnps;
    }

    /** Those at the threshold that was asked for, as {@link Clusters#of} gives them. */
    public List<List<Integer>> clusters() {
        return clustersAt(options.threshold());
    }

    public List<List<Integer>> clustersAt(long threshold) {
        return Clusters.of(sound(), linkingSnps(), threshold);
    }

    /** The genome at the fewest SNPs from another. */
    public record Nearest(String name, long snps) {}

    /** For each verdict, unless its genome was dropped or can be compared with none. */
    public List<Optional<Nearest>> nearest() {
        List<String> names = core.names();
        List<Optional<Nearest>> nearest = new ArrayList<>();
        int next = 0;
        for (Verdict verdict : verdicts) {
            int row = verdict.dropped() ? next : next++;
            OptionalInt other =
                    verdict.dropped() ? OptionalInt.empty() : core.distances().nearest(row);
            nearest.add(other.stream()
                    .mapToObj(found ->
                            new Nearest(names.get(found), core.distances().snps(row, found)))
                    .findFirst());
        }
        return nearest;
    }

    /** The share of the reference's bases that are core. */
    public double share() {
        return (double) core.bases() / Math.max(1, verdicts.getFirst().stats().bases());
    }

    @Override
    public void close() {
        core.close();
    }
}
