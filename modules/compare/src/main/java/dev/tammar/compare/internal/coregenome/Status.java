package dev.tammar.compare.internal.coregenome;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Whether a genome belongs with the others. */
public enum Status {
    OK,
    /** Much of it and much of the reference do not align, or it is far less alike than the others: another species. */
    DISTANT,
    /** It aligns, but lacks much of the reference. */
    INCOMPLETE,
    /** It covers the reference, but much of it is left over: a mixture. */
    EXCESS;

    /** A genome is an outlier if it aligns or covers less than this share of what a good one of the set does. */
    private static final double LEAST_SHARE = 0.8;

    /** If the other of the two is also below this share, it is not its size that sets the genome apart. */
    private static final double FULL_SHARE = 0.9;

    /** So far below the median identity, a genome is distant however much of it aligns. */
    private static final double IDENTITY_MARGIN = 0.03;

    /** What two strains of one species share as a rule, against which the reference is judged. */
    private static final double SPECIES_SHARE = 0.85;

    /** The quantile of a good genome: up to three quarters of the set may be outliers. */
    private static final double GOOD = 0.75;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The status of each genome, the reference first. Each is held against the rest of the set. */
    static List<Status> of(List<GenomeStats> genomes) {
        GenomeStats reference = genomes.getFirst();
        List<GenomeStats> others = genomes.subList(1, genomes.size());
        // Of two genomes either may be the odd one, and the user chose the reference.
        boolean isPair = others.size() < 2;
        double aligned = isPair ? SPECIES_SHARE : quantile(others, GenomeStats::aligned, GOOD);
        double covered = isPair ? SPECIES_SHARE : quantile(others, genome -> genome.covered(reference), GOOD);
        double identity = quantile(others, GenomeStats::identity, 0.5);
        // What the others cover of the reference is what of it aligns to them.
        Status ofReference = byShares(covered / SPECIES_SHARE, aligned / SPECIES_SHARE);
        List<Status> statuses = new ArrayList<>(List.of(ofReference));
        for (GenomeStats genome : others) {
            if (ofReference == DISTANT) {
                statuses.add(OK);
            } else if (genome.identity() < identity - IDENTITY_MARGIN) {
                statuses.add(DISTANT);
            } else {
                statuses.add(byShares(genome.aligned() / aligned, genome.covered(reference) / covered));
            }
        }
        return statuses;
    }

    private static Status byShares(double aligned, double covered) {
        if (Math.min(aligned, covered) >= LEAST_SHARE) {
            return OK;
        }
        if (Math.max(aligned, covered) < FULL_SHARE) {
            return DISTANT;
        }
        return covered < aligned ? INCOMPLETE : EXCESS;
    }

    private static double quantile(List<GenomeStats> genomes, ToDoubleFunction<GenomeStats> measure, double share) {
        return genomes.stream().mapToDouble(measure).sorted().toArray()[(int) Math.ceil(share * (genomes.size() - 1))];
    }
}
