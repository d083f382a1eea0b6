package dev.tammar.compare.internal.coregenome;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Whether a genome belongs with the others. */
public enum Status {
    OK,
    /** Much of it and much of the reference do not align, or it is far less alike than the others: another species. */
    DISTANT,
    /** It aligns, but lacks much of the reference. */
    INCOMPLETE,
    /** It covers the reference, but much of it is left over: a mixture or a contaminant. */
    EXCESS,

    /** Much of a draft is on contigs too short to give a SNP. */
    FRAGMENTED,

    /** Its reads are too few to call most bases. */
    THIN,

    /** Its reads, or the calls that it lacks, show two strains. */
    MIXED;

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

    /** An assembly that aligns less than this share of what its relatives do holds a contaminant. */
    private static final double PURE_SHARE = 0.875;

    /** A genome's relatives are as far from the reference as it is, within this much identity. */
    private static final double RELATIVE_MARGIN = 0.001;

    /** A draft with this share of its letters on contigs too short to give a SNP is fragmented. */
    private static final double FRAGMENT_SHARE = 0.2;

    private static final int LEAST_DEPTH = 10;

    /** If less than this share of the reads maps, it is not for want of reads that they cover little. */
    private static final double LEAST_MAPPED = 0.5;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The status of each genome, the reference first. */
    static List<Status> of(List<GenomeStats> genomes) {
        List<Status> inSet = withinSet(genomes);
        return IntStream.range(0, genomes.size())
                .mapToObj(genome -> withOwnSigns(genomes.get(genome), inSet.get(genome)))
                .toList();
    }

    private static Status withOwnSigns(GenomeStats genome, Status inSet) {
        GenomeStats.Reads reads = genome.reads().orElse(null);
        if (reads == null) {
            return inSet == OK && genome.fragments() >= FRAGMENT_SHARE ? FRAGMENTED : inSet;
        }
        if (inSet == DISTANT && genome.aligned() < LEAST_MAPPED) {
            return DISTANT;
        }
        if (reads.depth() < LEAST_DEPTH) {
            return THIN;
        }
        return reads.isMixture() ? MIXED : inSet;
    }

    /** Each genome is held against the rest of the set. */
    private static List<Status> withinSet(List<GenomeStats> genomes) {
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
                Status status = byShares(genome.aligned() / aligned, genome.covered(reference) / covered);
                statuses.add(status == OK && isContaminated(genome, genomes, aligned) ? EXCESS : status);
            }
        }
        return statuses;
    }

    /** Strains differ in size, so an assembly is held against its relatives, and against the set only if it has none. */
    private static boolean isContaminated(GenomeStats genome, List<GenomeStats> genomes, double goodAligned) {
        if (genome.reads().isPresent() || genome.aligned() >= PURE_SHARE) {
            return false;
        }
        List<GenomeStats> relatives = genomes.stream()
                .filter(other -> other.reads().isEmpty()
                        && !other.equals(genome)
                        && Math.abs(other.identity() - genome.identity()) <= RELATIVE_MARGIN)
                .toList();
        // Beside the reference alone, an assembly should align as much as it covers.
        double ofSet = genomes.size() == 2 ? genome.covered(genomes.getFirst()) : goodAligned;
        return genome.aligned()
                < PURE_SHARE * (relatives.isEmpty() ? ofSet : quantile(relatives, GenomeStats::aligned, GOOD));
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
