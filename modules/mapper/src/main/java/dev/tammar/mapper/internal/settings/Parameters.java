package dev.tammar.mapper.internal.settings;

import dev.tammar.align.internal.score.Scoring;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.settings.MapperOptions.Mode;
import java.util.Map;

/**
 * The value of each {@link Threshold} for one job, and the limits that also depend on the genome's size or a read's length.
 *
 * <p>A <em>hit</em> is one occurrence of a seed in the genome, and a <em>locus</em> is a hit that has been aligned. A
 * <em>penalty</em> is how far an alignment's score falls short of a perfect match, clips included.
 */
@SuppressWarnings("EnumOrdinal") // The values are read in the hottest loops, where a map would be slow.
public final class Parameters {
    private final MapperOptions options;
    private final long genomeLength;
    private final Scoring scoring;
    private final int[] values;

    /** The length of the longest match that a random sequence is expected to have in the genome. */
    private final int chanceLength;

    private final boolean isAncient;
    private final boolean rescuesMates;
    private final boolean pairsMates;
    private final boolean writesSecondaryRecords;

    /** The values in {@code changed} override the values of the preset. */
    public Parameters(MapperOptions options, long genomeLength, Map<Threshold, Integer> changed) {
        this.options = options;
        this.genomeLength = genomeLength;
        isAncient = options.has(Mode.ANCIENT);
        rescuesMates = !options.has(Mode.NO_RESCUE);
        pairsMates = !options.has(Mode.NO_PAIRING);
        writesSecondaryRecords = options.has(Mode.SECONDARY_RECORDS);
        scoring = (isAncient ? options.scores().forAncientReads() : options.scores()).scoring();
        chanceLength = (Long.SIZE - Long.numberOfLeadingZeros(genomeLength) + 1) / 2;
        Map<Threshold, Integer> preset = Presets.of(options);
        preset.putAll(changed);
        values = new int[Threshold.values().length];
        for (Threshold threshold : Threshold.values()) {
            int value = preset.getOrDefault(threshold, threshold.usualValue);
            values[threshold.ordinal()] = switch (threshold.unit) {
                case COUNT -> value;
                case MATCHES -> value * scoring.match();
                case TENTHS_OF_MISMATCH -> (value * scoring.mismatchPenalty() + 5) / 10;
            };
        }
    }

    public static Parameters of(MapperOptions options, Index index) {
        return new Parameters(options, index.suffixes().length(), Map.of());
    }

    public MapperOptions options() {
        return options;
    }

    public long genomeLength() {
        return genomeLength;
    }

    public Scoring scoring() {
        return scoring;
    }

    /** Returns a threshold's value. A threshold on scores is converted to score points. */
    public int get(Threshold threshold) {
        return values[threshold.ordinal()];
    }

    public boolean isAncient() {
        return isAncient;
    }

    public boolean rescuesMates() {
        return rescuesMates;
    }

    public boolean pairsMates() {
        return pairsMates;
    }

    public boolean writesSecondaryRecords() {
        return writesSecondaryRecords;
    }

    /** Whether a read may be sought only beside its confidently placed mate, instead of in the whole genome. */
    public boolean matesVouch() {
        return rescuesMates && pairsMates;
    }

    /** The length of a read's first seeds. */
    public int seedLength() {
        return chanceLength + get(Threshold.SEED_BASES_OVER_CHANCE);
    }

    /** The length of the seeds for a read that the first seeds did not place. Each has about one false hit. */
    public int shorterSeedLength() {
        return Math.max(chanceLength, shortestSeedLength());
    }

    /** The length of the seeds of a very short read. Each has some tens of false hits. */
    public int shortestSeedLength() {
        return Math.max(chanceLength - 3, 6);
    }

    /** The number of hits that a read may verify. */
    public int hitBudget(int readLength) {
        return Math.max(get(Threshold.HIT_BUDGET), get(Threshold.HIT_BUDGET_BASES) / Math.max(readLength, 45));
    }

    /** The least score of a mapped read: {@code -T}, or by default a score that leaves a short read one mismatch. */
    public int minScore(int readLength) {
        if (options.minScore() != MapperOptions.AUTOMATIC) {
            return Math.max(options.minScore(), 1);
        }
        int mismatches = isAncient ? ancientMismatches(readLength) : 1;
        long score = (long) scoring.match() * readLength - (long) mismatches * scoring.mismatchPenalty();
        return (int) Math.min(Math.max(score, get(Threshold.MIN_SCORE_FLOOR)), get(Threshold.MIN_SCORE));
    }

    /** The value of a threshold on scores, or the read's {@link #minScore(int)} if that is lower. */
    public int minScore(Threshold threshold, int readLength) {
        return Math.min(minScore(readLength), get(threshold));
    }

    /**
     * Returns the score taken off the best locus's expected lead over its rivals when {@code copies} hits were not
     * verified.
     */
    public int leadLostTo(long copies) {
        int doublings = Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(copies, 1));
        return doublings == 0 ? 0 : doublings * scoring.mismatchPenalty() / get(Threshold.DOUBLINGS_PER_MISMATCH);
    }

    /** The mismatches allowed in an ancient read: those of {@code bwa aln -n 0.01}, up to five. Seeds find the rest. */
    public int ancientMismatches(int readLength) {
        return readLength < 8 ? 0 : readLength < 22 ? 2 : readLength < 42 ? 3 : readLength < 64 ? 4 : 5;
    }

    /** The penalty for mates that are not a proper pair: {@code -U}. */
    public int unpairedPenalty() {
        return options.scores().unpairedPenalty();
    }

    /** The score that a foreign read is expected to reach by chance. */
    public int chanceScore() {
        return scoring.match() * (chanceLength + get(Threshold.FOREIGN_BASES_OVER_CHANCE));
    }

    /** The share of a record's score that a suboptimal hit needs to be listed: {@code -z}, or bwa's half for {@code -a}. */
    public double listedShare() {
        return writesSecondaryRecords ? 0.5 : options.listing().leastShare();
    }

    /** How far a listed suboptimal hit may trail a record of this score. */
    public int listingMargin(int score) {
        return (int) (score * (1 - listedShare()) + 0.5);
    }

    /**
     * Whether every read is searched for suboptimal hits to list. By default, only reads already known to have one are.
     */
    public boolean seeksAllListedLoci() {
        return writesSecondaryRecords || options.listing().most() > MapperOptions.Listing.BWA.most();
    }

    /** The most hits that a seed may have to be verified only for listing. More would be too many to list. */
    public int listedSeedHits() {
        return writesSecondaryRecords ? 500 : 4 * Math.clamp(options.listing().most(), 5, 250);
    }
}
