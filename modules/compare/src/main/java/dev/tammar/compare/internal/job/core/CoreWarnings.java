package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.coregenome.Mixtures;
import dev.tammar.compare.internal.coregenome.Status;
import dev.tammar.compare.internal.coregenome.Verdict;
import dev.tammar.compare.internal.job.Table;
import dev.tammar.io.internal.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Words the warnings of {@code core}: one for each outlier, and the reason if the core genome is empty. */
public final class CoreWarnings {
    private CoreWarnings() {}

    public static List<String> of(CoreResult result) {
        List<String> warnings = new ArrayList<>(ofOutliers(result.verdicts()));
        if (result.core().bases() == 0) {
            warnings.add("the core is empty: " + whyEmpty(result));
        }
        if (!result.toAlignAgain().isEmpty()) {
            warnings.add(
                    "an earlier version wrote the parts of these genomes without their letters, so their distances may be"
                            + " too high; align them again with --step align: "
                            + String.join(", ", result.toAlignAgain()));
        }
        return warnings;
    }

    static List<String> ofOutliers(List<Verdict> verdicts) {
        return IntStream.range(0, verdicts.size())
                .filter(genome -> verdicts.get(genome).status() != Status.OK)
                .mapToObj(genome -> genome == 0 ? ofReference(verdicts.getFirst()) : ofOutlier(verdicts.get(genome)))
                .toList();
    }

    private static String ofReference(Verdict reference) {
        String evidence = switch (reference.status()) {
            case INCOMPLETE -> "it lacks much of what most genomes have, and the core lies within it";
            case EXCESS -> "most genomes lack much of it";
            case FRAGMENTED -> "much of it is on contigs too short to give a SNP";
            case MIXED -> evidence(reference);
            case DISTANT, THIN, OK -> "most genomes align to little of it, so they cannot be judged";
        };
        return "the reference " + reference.stats().name() + " is "
                + reference.status().word() + ": " + evidence + "; name another with --reference";
    }

    private static String ofOutlier(Verdict outlier) {
        return outlier.stats().name() + " is " + outlier.status().word() + ": " + evidence(outlier)
                + "; it is in no cluster, "
                + (outlier.dropped() ? "would cost" : "costs") + " the core " + Limits.format(outlier.cost()) + " bases"
                + (outlier.dropped() ? ", and is left out" : ", and --drop-outliers leaves it out");
    }

    private static String evidence(Verdict outlier) {
        if (outlier.mixture().isPresent()) {
            Mixtures.Sign mixture = outlier.mixture().get();
            return "it has no call at " + Limits.format(mixture.lacking()) + " of the " + Limits.format(mixture.sites())
                    + " sites that part " + mixture.first() + " and " + mixture.second() + ", as if it held both";
        }
        GenomeStats stats = outlier.stats();
        String covered = "cover " + percent(outlier.covered()) + " of the reference";
        if (outlier.status() == Status.FRAGMENTED) {
            return percent(stats.fragments()) + " of its letters are on contigs too short to give a SNP";
        }
        return stats.reads()
                .map(reads -> percent(stats.aligned()) + " of its reads' bases map, at a depth of " + reads.depth()
                        + "; they " + covered + ", and show two bases at " + Limits.format(reads.mixedSites())
                        + " sites")
                .orElse(percent(stats.aligned()) + " of its " + Limits.format(stats.bases()) + " bases align, at "
                        + percent(stats.identity()) + " identity, and " + covered);
    }

    /** Explains why the core genome is empty, and what the user can do about it. */
    public static String whyEmpty(CoreResult result) {
        Verdict reference = result.verdicts().getFirst();
        Verdict worst = result.verdicts().stream()
                .filter(verdict -> !verdict.dropped())
                .min(Comparator.comparingDouble(Verdict::covered))
                .orElseThrow();
        String cause = "no unmasked base of " + reference.stats().name() + " is in " + result.least() + " genomes";
        if (reference.status() != Status.OK) {
            return cause + "; name another reference with --reference";
        }
        return cause + ", and " + worst.stats().name() + " covers the least of it, " + percent(worst.covered())
                + (worst.status() == Status.OK ? "; lower --in, or mask less" : "; add --drop-outliers, or lower --in");
    }

    private static String percent(double share) {
        return Table.decimal(100 * share, 1) + "%";
    }
}
