package dev.tammar.mapper.internal.settings;

import dev.tammar.align.internal.cigar.RecordDescriber;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a user can set about the mapper itself.
 *
 * @param minScore bwa's {@code -T}, or {@link #AUTOMATIC}: 30 matches, and less for reads under 35 bases
 * @param prove the least {@code ZK} to prove for each read (no locus with that many mismatches or fewer is missed), or
 *     {@link #NO_PROOF}
 * @param maxGap the longest indel within one record of a long read, in bases
 */
public record MapperOptions(
        Scores scores,
        int minScore,
        int prove,
        Set<Mode> modes,
        Listing listing,
        ContigKinds contigs,
        int maxGap,
        Introns introns) {
    public enum Mode {
        /** bwa's {@code -S}. */
        NO_RESCUE,

        /** bwa's {@code -P}. */
        NO_PAIRING,

        /** bwa's {@code -5}. It implies {@link #KEEP_SUPPLEMENTARY_MAPQ}. */
        FIVE_PRIME_PRIMARY,

        /** bwa's {@code -q}. */
        KEEP_SUPPLEMENTARY_MAPQ,

        /** bwa's {@code -a}. */
        SECONDARY_RECORDS,

        /** minimap2's {@code --eqx}. */
        EQX,

        /** minimap2's {@code --cs}. */
        CS,

        /** The preset for short reads, which is then used whatever the first reads look like. */
        SHORT,

        /** The preset for short reads with deaminated bases. It also changes the defaults of the scores. */
        ANCIENT,
        /** The preset for long reads with up to about 1% errors. */
        HIFI,
        /** The preset for long reads with up to about 15% errors. */
        ONT,

        /** The preset for PacBio's noisy long reads, whose errors are mostly insertions. */
        CLR,
        /** The preset for short reads of RNA, which may cross introns. */
        RNA
    }

    /**
     * Which other loci {@code XA} lists.
     *
     * @param most bwa's {@code -h}: a read with more suboptimal hits than this lists none
     * @param mostWithAlt the limit instead of {@code most} if one of the hits is on an ALT contig
     * @param leastShare bwa's {@code -z}: the share of the record's score that a listed hit must reach
     */
    public record Listing(int most, int mostWithAlt, double leastShare) {
        public static final Listing BWA = new Listing(5, 200, 0.8);
    }

    /** The numbers of the ALT contigs and of the circular contigs. The sets must not be changed afterwards. */
    public record ContigKinds(BitSet alt, BitSet circular) {
        public static final ContigKinds PLAIN = new ContigKinds(new BitSet(), new BitSet());
    }

    public static final int AUTOMATIC = -1;
    public static final int NO_PROOF = -1;

    public static final MapperOptions DEFAULTS = new MapperOptions(
            Scores.DEFAULTS, AUTOMATIC, NO_PROOF, Set.of(), Listing.BWA, ContigKinds.PLAIN, 20_000, Introns.DEFAULTS);

    public MapperOptions {
        modes = Collections.unmodifiableSet(modes.isEmpty() ? EnumSet.noneOf(Mode.class) : EnumSet.copyOf(modes));
    }

    public boolean has(Mode mode) {
        return modes.contains(mode) || (mode == Mode.KEEP_SUPPLEMENTARY_MAPQ && has(Mode.FIVE_PRIME_PRIMARY));
    }

    public boolean isForLongReads() {
        return has(Mode.HIFI) || has(Mode.ONT) || has(Mode.CLR);
    }

    /** Whether the preset is still to be chosen from the first reads. Asking for a proof implies short reads. */
    public boolean lacksPreset() {
        return !isForLongReads() && !has(Mode.SHORT) && !has(Mode.ANCIENT) && !has(Mode.RNA) && prove == NO_PROOF;
    }

    /** One of {@code SHORT}, {@code RNA}, {@code ANCIENT}, {@code HIFI}, {@code ONT} and {@code CLR}. */
    public Mode preset() {
        return Stream.of(Mode.RNA, Mode.ANCIENT, Mode.HIFI, Mode.ONT, Mode.CLR)
                .filter(this::has)
                .findFirst()
                .orElse(Mode.SHORT);
    }

    /** Returns these options, which must have no preset yet, with {@code preset}. Scores that the user set are kept. */
    public MapperOptions withPreset(Mode preset) {
        MapperOptions changed = with(preset, true);
        return changed.isForLongReads() ? changed.withScores(scores.forLongReads()) : changed;
    }

    public RecordDescriber.Style recordStyle() {
        return new RecordDescriber.Style(has(Mode.EQX), has(Mode.CS));
    }

    public MapperOptions withScores(Scores others) {
        return new MapperOptions(others, minScore, prove, modes, listing, contigs, maxGap, introns);
    }

    public MapperOptions withMinScore(int score) {
        return new MapperOptions(scores, score, prove, modes, listing, contigs, maxGap, introns);
    }

    public MapperOptions withProve(int mismatches) {
        return new MapperOptions(scores, minScore, mismatches, modes, listing, contigs, maxGap, introns);
    }

    public MapperOptions with(Mode mode, boolean on) {
        Set<Mode> changed = new HashSet<>(modes);
        changed.remove(mode);
        if (on) {
            changed.add(mode);
        }
        return new MapperOptions(scores, minScore, prove, changed, listing, contigs, maxGap, introns);
    }

    public MapperOptions withListing(Listing other) {
        return new MapperOptions(scores, minScore, prove, modes, other, contigs, maxGap, introns);
    }

    public MapperOptions withContigs(ContigKinds kinds) {
        return new MapperOptions(scores, minScore, prove, modes, listing, kinds, maxGap, introns);
    }

    public MapperOptions withMaxGap(int bases) {
        return new MapperOptions(scores, minScore, prove, modes, listing, contigs, bases, introns);
    }

    public MapperOptions withIntrons(Introns other) {
        return new MapperOptions(scores, minScore, prove, modes, listing, contigs, maxGap, other);
    }
}
