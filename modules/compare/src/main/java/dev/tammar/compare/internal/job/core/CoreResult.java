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
 * The result of {@code core}: the core genome with its SNPs, and each genome's quality control verdict.
 *
 * @param verdicts one for every genome in input order, including dropped ones
 * @param least the number of genomes that must have a base for it to be core
 * @param toAlignAgain the names of the genomes whose part files are too old for their SNPs to be fully checked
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
        // Mixtures show only once the calls are known, but change which genomes are dropped and linked. So start again.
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

    /** Finds mixed samples among the genomes whose status is {@code ok} so far. The map's keys are their names. */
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

    /**
     * Returns, for each genome that was not dropped, whether its status is {@code ok}, so that it may join a cluster.
     */
    public List<Boolean> sound() {
        return sound(verdicts);
    }

    private static List<Boolean> sound(List<Verdict> verdicts) {
        return verdicts.stream()
                .filter(verdict -> !verdict.dropped())
                .map(verdict -> verdict.status() == Status.OK)
                .toList();
    }

    /**
     * Returns the SNP distances used for clustering, which leave out SNP-dense (recombinant) stretches unless the user
     * keeps them.
     */
    public Clusters.Snps linkingSnps() {
        return options.keepDense() ? core.distances()::snps : core.dense()::clonalSnps;
    }

    /** Returns the clusters at the user's threshold, in the order of {@link Clusters#of}. */
    public List<List<Integer>> clusters() {
        return clustersAt(options.threshold());
    }

    public List<List<Integer>> clustersAt(long threshold) {
        return Clusters.of(sound(), linkingSnps(), threshold);
    }

    /** A genome's nearest neighbour, and the number of SNPs between the two. */
    public record Nearest(String name, long snps) {}

    /**
     * Returns the nearest neighbour for each verdict. It is empty if the genome was dropped or can be compared with no
     * other.
     */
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

    /** Returns the fraction of the reference's bases that are in the core genome. */
    public double share() {
        return (double) core.bases() / Math.max(1, verdicts.getFirst().stats().bases());
    }

    @Override
    public void close() {
        core.close();
    }
}
