package dev.tammar.mapper.internal.settings;

/**
 * Every threshold of the short-read mapper, with its unit and its value for ordinary reads. {@link Presets} lists the
 * values that differ for other kinds of read, and {@code bench/sweep} shows what each threshold changes.
 */
public enum Threshold {
    // The span: the part of a read that is not adapter or a bad tail

    /** A low-quality tail or a homopolymer tail is left out of the span if it has at least this many bases. */
    SHORTEST_TAIL(12),
    /** Mates must overlap by this many bases to show an adapter. Mates in two copies of a repeat often overlap by less. */
    SHORTEST_OVERLAP(30),
    /** The mismatches allowed in the 16 bases that first show two mates to overlap. One random place in 250,000 has so few. */
    OVERLAP_SEED_MISMATCHES(3),
    /** Overlapping mates may differ once in this many bases. Two copies of a repeat differ more often. */
    BASES_PER_OVERLAP_MISMATCH(20),
    /** A base below this Phred quality counts toward a bad tail. */
    GOOD_QUALITY(15),

    // Seeds

    /** Seeds are this many bases longer than a chance match, so one in a thousand has a false hit. */
    SEED_BASES_OVER_CHANCE(5),
    /** How many seeds of each mate are looked up at first. More follow only if the pair needs them. */
    FIRST_SEEDS_OF_MATE(3),
    /** The most seeds of one length in a read. A longer read has them spread out in runs. */
    MOST_SEEDS(96),
    /** The number of adjacent seeds in such a run. Adjacent seeds can be joined into a rarer one. */
    SEEDS_PER_RUN(4),
    /** A short seed's hit is taken for chance unless two thirds of this many bases match on one side of it. */
    FLANK_LENGTH(16),
    /** A seed with at most this many hits is rare, and is verified as soon as it has been looked up. */
    RARE_HITS(8),
    /** A seed with more hits than this is cheaper to lengthen than to verify. */
    COMMON_HITS(64),

    // Budgets

    /** The hits that one read may verify. */
    HIT_BUDGET(600),
    /** A short read has no room for longer seeds, so it may verify hits until it has compared this many bases. */
    HIT_BUDGET_BASES(90_000),
    /** When the budget covers no seed, as in a satellite, this many hits are sampled to get a fair alignment. */
    SAMPLED_HITS(32),
    /** The wavefront cells that a read may spend for each of its bases. That aligns about thirty suboptimal hits. */
    CELLS_PER_BASE(80, Unit.MATCHES),
    /** How many times a read's common seeds may be lengthened. */
    LENGTHENING_BUDGET(64),
    /** The number of loci beside which a read may be sought by mate rescue. */
    RESCUE_BUDGET(16),
    /** The diagonals that one mate rescue may verify. Only a tandem repeat has more. */
    RESCUE_DIAGONAL_BUDGET(32),
    /** Divides every budget of a low-complexity read, which has no good locus to find. */
    LOW_COMPLEXITY_DIVISOR(32),
    /** A locus is poor if it differs once in this many bases, as the copies of an old repeat do. */
    POOR_BASES_PER_MISMATCH(15),
    /** Divides every budget of the clipped part of a read, which matters less than the primary record. */
    CLIPPED_PART_DIVISOR(4),
    /** The most loci kept for a read. Only {@code --prove} finds more, and MAPQ is then 0. */
    MOST_LOCI(4096),

    // Scores

    /** The default of {@code -T}, the least score of a mapped read, as in bwa. */
    MIN_SCORE(30, Unit.MATCHES),
    /** For a very short read the default of {@code -T} is lowered, but not below this. */
    MIN_SCORE_FLOOR(20, Unit.MATCHES),
    /** A locus that scores less is dropped as chance, even beside its mate. */
    MIN_LOCUS_SCORE(15, Unit.MATCHES),
    /** The least score of each mate of a proper pair, as in bwa. */
    MIN_MATE_SCORE(19, Unit.MATCHES),
    /** A suboptimal hit that trails the best by more than this margin leaves MAPQ at 60, and so need not be found. */
    MARGIN(24, Unit.TENTHS_OF_MISMATCH),
    /** Taken off the estimated penalty of a read's first few loci, as a gap in a homopolymer inflates the estimate. */
    ESTIMATE_ALLOWANCE(30, Unit.TENTHS_OF_MISMATCH),

    // Loci that the search did not see

    /** Each verified seed that the best locus matches adds this to its expected lead over unseen copies. */
    LEAD_PER_SHARED_SEED(14, Unit.TENTHS_OF_MISMATCH),
    /** The expected lead falls by one mismatch when the number of unseen copies doubles this many times. */
    DOUBLINGS_PER_MISMATCH(12),
    /** The lead assumed over a locus that the budget left without a gapped alignment. It gives a MAPQ of about 25. */
    LEAD_OVER_UNTRIED(12, Unit.TENTHS_OF_MISMATCH),
    /** The lead assumed instead when the best locus is poor or of low complexity. It gives a MAPQ of about 5. */
    POOR_LEAD_OVER_UNTRIED(6, Unit.TENTHS_OF_MISMATCH),

    // Pairs

    /** With at most this many loci, rescue beside each is cheaper than searching the genome for the other mate. */
    FEW_LOCI(8),
    /** The most pairings kept. In a tandem repeat every locus pairs with many, and more would change nothing. */
    MOST_PAIRINGS(1024),
    /** The highest penalty for an unusual insert size, as real sizes have heavier tails than a normal distribution. */
    HIGHEST_INSERT_PENALTY(8, Unit.MATCHES),
    /** Mate rescue looks at most this many bases away, whatever insert sizes were given. */
    FURTHEST_RESCUE(100_000),

    // MAPQ and records

    /** A read's error rate is estimated with a prior of one error in this many bases, which is usual for Illumina. */
    PRIOR_BASES_PER_ERROR(100),
    /** That prior weighs as much as this many bases of the read. */
    PRIOR_BASES(300),
    /** Multiplies the likelihood of a suboptimal hit, because paralogs exchange bases by gene conversion. */
    PARALOG_ODDS(3),
    /** A foreign read finds a locus that matches this many bases more than a chance match. */
    FOREIGN_BASES_OVER_CHANCE(5),
    /** An alignment may be of a foreign read if its score is at most a perfect score divided by this. */
    FOREIGN_SCORE_DIVISOR(2),
    /** The most supplementary records of one read. */
    MOST_SUPPLEMENTARY(4);

    /** Thresholds on scores are given in these units, so that they follow {@code -A} and {@code -B}. */
    enum Unit {
        COUNT,
        MATCHES,
        TENTHS_OF_MISMATCH
    }

    final int usualValue;
    final Unit unit;

    Threshold(int usualValue) {
        this(usualValue, Unit.COUNT);
    }

    Threshold(int usualValue, Unit unit) {
        this.usualValue = usualValue;
        this.unit = unit;
    }
}
