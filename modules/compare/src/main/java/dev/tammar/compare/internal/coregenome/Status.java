package dev.tammar.compare.internal.coregenome;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A genome's quality control status in {@code core}. Any status but OK makes it an outlier. */
public enum Status {
    OK,
    /** Probably another species: much of both it and the reference does not align, or its identity is unusually low. */
    DISTANT,
    /** The genome aligns well, but lacks much of the reference. */
    INCOMPLETE,
    /** The genome covers the reference, but much of its own sequence does not align: a mixture or a contaminant. */
    EXCESS,

    /** Much of the draft is on contigs too short to call SNPs on. */
    FRAGMENTED,

    /** The sample's read depth is too low to call most bases. */
    THIN,

    /** The sample's reads, or the pattern of its missing calls, show two strains. */
    MIXED;

    /**
     * A genome is an outlier if its aligned or covered fraction is below this multiple of a good genome's (see
     * {@link #GOOD}).
     */
    private static final double LEAST_SHARE = 0.8;

    /**
     * An outlier gets the status DISTANT if its aligned and covered fractions are both below this multiple of a good
     * genome's. Otherwise it is INCOMPLETE or EXCESS.
     */
    private static final double FULL_SHARE = 0.9;

    /**
     * A genome whose identity is this far below the set's median gets the status DISTANT, however much of it aligns.
     */
    private static final double IDENTITY_MARGIN = 0.03;

    /**
     * The fraction of sequence that two strains of one species typically share. The reference is judged against this.
     */
    private static final double SPECIES_SHARE = 0.85;

    /**
     * The quantile of the set that stands for a good genome. It allows up to three quarters of the set to be outliers.
     */
    private static final double GOOD = 0.75;

    /** An assembly counts as contaminated if its aligned fraction is below this multiple of its relatives'. */
    private static final double PURE_SHARE = 0.875;

    /** Two genomes count as relatives if their identities to the reference differ by at most this. */
    private static final double RELATIVE_MARGIN = 0.001;

    /** A draft is fragmented if at least this fraction of it is on contigs too short to call SNPs on. */
    private static final double FRAGMENT_SHARE = 0.2;

    private static final int LEAST_DEPTH = 10;

    /**
     * A sample that is DISTANT by its alignment keeps that status if less than this fraction of its reads maps.
     * Otherwise low depth makes it THIN.
     */
    private static final double LEAST_MAPPED = 0.5;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the status of each genome. The first genome must be the reference. */
    static List<Status> of(List<GenomeStats> genomes) {
        List<Status> inSet = withinSet(genomes);
        return IntStream.range(0, genomes.size())
                .mapToObj(genome -> withSampleChecks(genomes.get(genome), inSet.get(genome)))
                .toList();
    }

    private static Status withSampleChecks(GenomeStats genome, Status inSet) {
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

    /** Judges each genome by comparing its alignment statistics with those of the rest of the set. */
    private static List<Status> withinSet(List<GenomeStats> genomes) {
        GenomeStats reference = genomes.getFirst();
        List<GenomeStats> others = genomes.subList(1, genomes.size());
        // With only one other genome there is no set to compare with, so use what is typical of a species.
        boolean isPair = others.size() < 2;
        double aligned = isPair ? SPECIES_SHARE : quantile(others, GenomeStats::aligned, GOOD);
        double covered = isPair ? SPECIES_SHARE : quantile(others, genome -> genome.covered(reference), GOOD);
        double identity = quantile(others, GenomeStats::identity, 0.5);
        // For the reference the two fractions swap: what the others cover of it is what it aligns to them.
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

    /**
     * Tests an assembly for extra, unaligned sequence. Strains differ in size, so it is compared with its close
     * relatives, and with the whole set only if it has none.
     */
    private static boolean isContaminated(GenomeStats genome, List<GenomeStats> genomes, double goodAligned) {
        if (genome.reads().isPresent() || genome.aligned() >= PURE_SHARE) {
            return false;
        }
        List<GenomeStats> relatives = genomes.stream()
                .filter(other -> other.reads().isEmpty()
                        && !other.equals(genome)
                        && Math.abs(other.identity() - genome.identity()) <= RELATIVE_MARGIN)
                .toList();
        // With no other genome but the reference, expect the aligned fraction to equal the covered fraction.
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
