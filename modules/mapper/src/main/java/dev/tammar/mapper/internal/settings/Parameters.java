package dev.tammar.mapper.internal.settings;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.settings.MapperOptions.Mode;

/**
 * The thresholds of the mapper's stages, each with its unit and its reason. They follow from the scores and the genome's size.
 *
 * <p>A point is the unit of scores and penalties. A hit is one occurrence of a seed, and a locus an aligned hit.
 *
 * @param chanceLength in bases, the longest match that a random string has in the genome
 */
public record Parameters(MapperOptions options, Scoring scoring, int chanceLength) {
    public static Parameters of(MapperOptions options, Index index) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(index.suffixes().length());
        Scores scores = options.has(Mode.ANCIENT) ? options.scores().forAncientReads() : options.scores();
        return new Parameters(options, scores.scoring(), (bits + 1) / 2);
    }

    // The span

    /** Bases. A shorter tail, or run of one base, is ordinary and costs little. */
    public int shortestTail() {
        return 12;
    }

    /** Bases. Mates that start in two copies of a repeat often overlap by less. */
    public int shortestOverlap() {
        return 30;
    }

    /** Mismatches in the 16 bases that suggest an overlap. One random place in 250,000 has so few. */
    public int overlapSeedMismatches() {
        return 3;
    }

    /** One in so many bases may differ where two mates read the same fragment. Two copies of a repeat differ in more. */
    public int basesPerOverlapMismatch() {
        return 20;
    }

    /** Phred. A base below this is wrong once in thirty or more often. */
    public int goodQuality() {
        return 15;
    }

    // Seeds

    /** Bases. A seed this long has a false hit once in a thousand. */
    public int seedLength() {
        return chanceLength + 5;
    }

    /** Bases. For a read that the usual seeds did not place: it has about one false hit. */
    public int sensitiveSeedLength() {
        return Math.max(chanceLength, shortestSeed());
    }

    /** Bases. Only a very short read gets such seeds, which have some tens of false hits. */
    public int shortestSeed() {
        return Math.max(chanceLength - 3, 6);
    }

    /** Seeds. Of a read's first seeds, so many are searched at once: enough to prove most reads' best loci. */
    public int firstSeeds(int seeds) {
        return Math.min(Math.max((seeds + 1) / 2, 3), 8);
    }

    /** Seeds of one length in one read. A longer read gets as many, spread out in runs of {@link #seedsPerRun}. */
    public int mostSeeds() {
        return 96;
    }

    /** Seeds. Neighbours can be joined into a rarer seed. */
    public int seedsPerRun() {
        return 4;
    }

    /** Bases. A short seed's hit is chance unless two thirds of so many bases on one side of it match too. */
    public int flankLength() {
        return 16;
    }

    /** Hits. A seed with so few is verified even if the read is settled. */
    public int rareHits() {
        return 8;
    }

    /** Hits. A seed with more costs less to lengthen than to verify. */
    public int commonHits() {
        return 64;
    }

    /** Suffixes. A search among more takes over ten steps. */
    public int commonQmerHits() {
        return 1024;
    }

    // A read's budget

    /** Hits verified for one read. Those of a short read cost less, and it has no room for longer seeds. */
    public int hitBudget(int readLength) {
        return Math.max(600, 90_000 / Math.max(readLength, 45));
    }

    /** Hits. Of those, the most for short seeds while nothing shows that the read is from this genome. */
    public int foreignHitBudget() {
        return 128;
    }

    /** Hits. Of a seed that the budget cannot cover, so many give a fair alignment in a satellite. */
    public int sampledHits() {
        return 32;
    }

    /** Wavefront cells for one read's rivals. That aligns some thirty of them to a 150-base read. */
    public long cellBudget(int readLength) {
        return (1000 + 80L * readLength) * scoring.match();
    }

    /** Rounds in which a read's common seeds grow by a tile. Only a simple repeat runs out of them. */
    public int lengtheningBudget() {
        return 64;
    }

    /** Loci beside which one read's mate is sought. */
    public int rescueBudget() {
        return 16;
    }

    /** Diagonals beside one such locus. Only a tandem repeat has more. */
    public int rescueDiagonalBudget() {
        return 64;
    }

    /** A read that is all simple repeat gets one in so many of each of those. */
    public int simpleRepeatShare() {
        return 32;
    }

    /** Points. Such a read gets no gaps unless they bring it to this penalty: a few changes in the number of units. */
    public int simpleRepeatPenalty() {
        return 4 * scoring.deletionPenalty(4);
    }

    /** Points. A best locus below this differs in one base of fifteen, as the copies of an old repeat do. */
    public int poorScore(int spanLength) {
        return spanLength * scoring.match() - spanLength * scoring.mismatchPenalty() / 15;
    }

    /** A read with no better locus gets one in so many of the cells and rescues. */
    public int poorReadShare() {
        return 4;
    }

    /** What a record clips gets one in so many of a read's budget: it is short, and seldom matters as a primary record does. */
    public int clippedPartShare() {
        return options.has(Mode.FIVE_PRIME_PRIMARY) ? 1 : 4;
    }

    /** Loci. Only {@code --prove} finds more; then only a new best one is kept, and MAPQ is 0. */
    public int mostLoci() {
        return 4096;
    }

    // Scores

    /** Points. bwa's {@code -T}. The automatic score leaves a short read room for one mismatch. */
    public int minScore(int readLength) {
        if (options.minScore() != MapperOptions.AUTOMATIC) {
            return Math.max(options.minScore(), 1);
        }
        int mismatches = isAncient() ? ancientMismatches(readLength) : 1;
        return Math.clamp(
                (long) scoring.match() * readLength - (long) mismatches * scoring.mismatchPenalty(),
                (isAncient() ? 10 : 20) * scoring.match(),
                30 * scoring.match());
    }

    /** Points. A locus that scores less is chance, even beside its mate. */
    public int minLocusScore(int readLength) {
        return Math.min(minScore(readLength), 15 * scoring.match());
    }

    /** Points. A mate must score this much to be placed by its partner, or to place it, as in bwa. */
    public int minMateScore(int readLength) {
        return Math.min(minScore(readLength), 19 * scoring.match());
    }

    /** Points. As in bwa, a proper pair is exempt from {@link #minScore}; but its mates together must reach this. */
    public int minPairScore(int shorterLength) {
        return Math.min(minScore(shorterLength), 30 * scoring.match());
    }

    /** Points. A rival that lags by more leaves MAPQ at 60: a mismatch is worth about 25. */
    public int margin() {
        return Math.ceilDiv(12 * scoring.mismatchPenalty(), 5);
    }

    /** Points. Beyond a gap in a run of one base, an estimate can be so much too high. The first few loci get it back. */
    public int estimateAllowance() {
        return 3 * scoring.mismatchPenalty();
    }

    /** Points. Below this a locus has at most one gap, and its own trial has seen what others would gain. */
    public int goodPenalty() {
        return Math.min(2 * scoring.cheapestGap(), 3 * scoring.mismatchPenalty());
    }

    // What is unseen

    /** Points. While seeds are rare, the proof is taken so far past the best locus. A mate's need only reach it. */
    public int proofMargin(boolean isMate) {
        return isMate ? 0 : scoring.mismatchPenalty();
    }

    /** Points. An unseen copy differs in a seed that the best locus matches. It pays a mismatch, and may not exist. */
    public int leadPerSharedSeed() {
        return 7 * scoring.mismatchPenalty() / 5;
    }

    /** Points. What a lead loses to so many unseen copies. Few are close, so it takes 4,000 to outweigh a mismatch. */
    public int leadLostTo(long copies) {
        return (Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(copies, 1))) * scoring.mismatchPenalty() / 12;
    }

    /** Points. What a locus leads a rival by that the budget left untried: a MAPQ of about 25, or 5 if it is poor. */
    public int leadOverUntried(boolean isPoor) {
        return (isPoor ? 3 : 6) * scoring.mismatchPenalty() / 5;
    }

    // Ancient reads

    public boolean isAncient() {
        return options.has(Mode.ANCIENT);
    }

    /** At 2% errors, 99 reads in 100 have no more, as {@code bwa aln -n 0.01} reckons it. Past five, seeds do as well. */
    public int ancientMismatches(int readLength) {
        return readLength < 8 ? 0 : readLength < 22 ? 2 : readLength < 42 ? 3 : readLength < 64 ? 4 : 5;
    }

    /** Points. What a mismatch costs less if it may be damage, so many bases from the read's nearer end. */
    public int deaminationDiscount(int distance) {
        return (distance < 4 ? 4 : 2) * scoring.mismatchPenalty() / 5;
    }

    // Pairs

    /** Whether a mate that is sure of its place spares the other a search of its own. */
    public boolean matesVouch() {
        return !options.has(Mode.NO_RESCUE) && !options.has(Mode.NO_PAIRING);
    }

    /** Points. What it costs to leave mates unpaired: bwa's {@code -U}. */
    public int unpairedPenalty() {
        return options.scores().unpairedPenalty();
    }

    /** Points. An insert size so many deviations from the mean: normal odds, but real sizes have heavier tails. */
    public double insertPenalty(double deviations) {
        return scoring.match() * Math.min(0.434 * deviations * deviations, 8);
    }

    /** Loci. With so few rivals, looking beside each costs less than searching for the other mate. */
    public int fewRivals() {
        return 8;
    }

    /** Pairings. In a tandem repeat every locus pairs with many, and more would not change the answer. */
    public int mostPairings() {
        return 1024;
    }

    /**
     * Bases. Beside its partner, a mate is found if it has an exact match of this length. Every alignment within a limit
     * on its penalty has one, unless the limit is so high that the shortest length must do.
     */
    public int rescueMatchLength(int spanLength, int limit) {
        int differences = limit / scoring.cheapestDifference();
        return Math.clamp((spanLength - limit / scoring.match()) / (differences + 1), spanLength < 60 ? 8 : 10, 32);
    }

    /** Offsets. Of a word that recurs in a mate, so many are tried beside its partner. */
    public int mostRescueOffsets() {
        return 4;
    }

    /** Bases. A mate is sought no further from its partner, whatever insert sizes were given. */
    public int furthestRescue() {
        return 100_000;
    }

    // MAPQ and records

    /** A read's rate of errors and variants is drawn toward this one, which is usual for Illumina. */
    public double priorErrorRate() {
        return 0.01;
    }

    /** Bases. That prior counts for as much as so many of the read's own. */
    public int priorBases() {
        return 300;
    }

    /** A rival is so many times as likely as errors alone would make it: paralogs swap bases by gene conversion. */
    public int paralogOdds() {
        return 3;
    }

    /** Points. A foreign read finds a locus of this score, or less if it may not be clipped. */
    public int chanceScore() {
        return scoring.match() * (isAncient() ? chanceLength - 2 : seedLength());
    }

    /** Bases. A foreign read aligns less of its span than this. */
    public int nativeAlignedBases(int spanLength) {
        return 3 * spanLength / 4;
    }

    /** Points. Or else it scores no more than this, as when one base in ten differs. */
    public int foreignScore(int alignedBases) {
        return scoring.match() * alignedBases / (isAncient() ? 3 : 2);
    }

    /** The share of a record's score that another locus needs to be listed. For {@code -a} it is bwa's half. */
    public double listedShare() {
        return options.has(Mode.SECONDARY_RECORDS) ? 0.5 : options.listing().leastShare();
    }

    /** Points. How far a listed locus may lag one of some score. */
    public int listingMargin(int score) {
        return (int) (score * (1 - listedShare()) + 0.5);
    }

    /** If not, as by default, only a read that shows one such locus is searched for more. */
    public boolean seeksAllListedLoci() {
        return options.has(Mode.SECONDARY_RECORDS) || options.listing().most() > MapperOptions.Listing.BWA.most();
    }

    /** Hits. A seed with more is not verified for the sake of that list, as such a repeat has too many copies for it. */
    public int listedSeedHits() {
        return options.has(Mode.SECONDARY_RECORDS)
                ? 500
                : 4 * Math.clamp(options.listing().most(), 5, 250);
    }

    /** Records, beside a read's primary one. A short read has no room for more. */
    public int mostSupplementary() {
        return 4;
    }
}
