package dev.tammar.compare.internal.job;

import dev.tammar.compare.internal.coregenome.CoreGenome;
import dev.tammar.compare.internal.coregenome.Variation;
import dev.tammar.compare.internal.coregenome.Verdict;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The core of a cohort, and what is said of each genome.
 *
 * @param verdicts of all genomes in their order, the dropped ones too
 * @param least how many genomes make a base core
 */
public record CoreResult(Contigs contigs, List<Verdict> verdicts, int least, CoreGenome core) implements AutoCloseable {
    public static CoreResult of(
            Cohort cohort, Quorum quorum, BitArray mask, boolean dropOutliers, Workspace workspace) {
        workspace.progress().stage("finding the core", Progress.UNKNOWN);
        List<Variation> all = cohort.genomes();
        List<Verdict> verdicts = Verdict.of(all, quorum::among, mask, dropOutliers);
        List<Variation> kept = IntStream.range(0, all.size())
                .filter(genome -> !verdicts.get(genome).dropped())
                .mapToObj(all::get)
                .toList();
        if (quorum.among(kept.size()) > kept.size()) {
            CoreWarnings.ofOutliers(verdicts).forEach(workspace.progress()::warn);
        }
        int least = quorum.require("base", kept.size(), "lower --in, or give it as a percentage");
        Reference reference = cohort.reference();
        return new CoreResult(
                reference.contigs(),
                verdicts,
                least,
                new CoreGenome(reference.text(), kept, least, mask, cohort.heldBytes(), workspace));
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
