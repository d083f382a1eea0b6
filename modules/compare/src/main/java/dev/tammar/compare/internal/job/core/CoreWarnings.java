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
            warnings.add("an earlier version wrote the part files of these genomes, so their distances may be"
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
            case INCOMPLETE ->
                "it lacks much of what most genomes have, and the core can only hold what the reference has";
            case EXCESS -> "most genomes lack much of it";
            case FRAGMENTED -> "much of it is on contigs too short to call SNPs on";
            case MIXED -> evidence(reference);
            case DISTANT, THIN, OK -> "most genomes align to little of it, so they cannot be judged";
        };
        return "the reference " + reference.stats().name() + " " + diagnosis(reference.status()) + ": " + evidence
                + "; name another with --reference";
    }

    private static String ofOutlier(Verdict outlier) {
        String cost = "the core by " + Limits.format(outlier.cost()) + " bases";
        return outlier.stats().name() + " " + diagnosis(outlier.status()) + ": " + evidence(outlier)
                + (outlier.dropped()
                        ? "; it is left out, and would have shrunk " + cost
                        : "; it joins no cluster and shrinks " + cost
                                + "; add --drop-outliers to leave this genome out");
    }
    /** Says what a status means, and names it as the table of genomes does. */
    private static String diagnosis(Status status) {
        return switch (status) {
            case EXCESS -> "has extra sequence and may be contaminated (status excess)";
            case THIN -> "has too few reads (status thin)";
            case MIXED -> "may be a mixture of two strains (status mixed)";
            case DISTANT -> "may be another species or lineage (status distant)";
            case INCOMPLETE, FRAGMENTED, OK -> "is " + status.word();
        };
    }

    private static String evidence(Verdict outlier) {
        if (outlier.mixture().isPresent()) {
            Mixtures.Sign mixture = outlier.mixture().get();
            return "it has no call at " + Limits.format(mixture.lacking()) + " of the " + Limits.format(mixture.sites())
                    + " sites at which " + mixture.first() + " and " + mixture.second() + " differ";
        }
        GenomeStats stats = outlier.stats();
        String covered = "cover " + percent(outlier.covered()) + " of the reference";
        if (outlier.status() == Status.FRAGMENTED) {
            return percent(stats.fragments()) + " of its bases are on contigs too short to call SNPs on";
        }
        return stats.reads()
                .map(reads -> percent(stats.aligned()) + " of its reads' bases map, at a depth of " + reads.depth()
                        + "; they " + covered + ", and show two alleles at " + Limits.format(reads.mixedSites())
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
