package dev.tammar.api;

import static dev.tammar.api.Arguments.require;

import dev.tammar.core.Progress;
import dev.tammar.index.internal.Reference;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Scores;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How reads are aligned and placed. Immutable. The letters are those of {@code bwa mem}, as are the defaults.
 *
 * {@snippet :
 * MapOptions options = MapOptions.defaults().withGapOpen(5, 5).with(MapOptions.Mode.SECONDARY_RECORDS);
 * }
 */
public final class MapOptions {
    /** A kind of library. Later versions may add to these. */
    public enum Preset {
        /** Short reads with deaminated bases. */
        ANCIENT,
        /** Mates from different places, and reads across their junction: {@code -5SP}. */
        HIC,
        /** PacBio's HiFi reads, and other long reads with few errors. */
        HIFI,
        /** Oxford Nanopore's reads, and other long reads with many errors. */
        ONT,
        /** PacBio's older long reads, whose many errors are mostly insertions. */
        CLR,
        /** Short reads, such as Illumina's. */
        SHORT
    }

    /** What can be switched on. Later versions may add to these. */
    public enum Mode {
        /** {@code -S}: no mate is sought beside its partner. */
        NO_RESCUE,
        /** {@code -P}: each mate takes its own best place, and no pair is proper. */
        NO_PAIRING,
        /** {@code -5}: the part of a split read that was sequenced first is primary. It implies {@code -q}. */
        FIVE_PRIME_PRIMARY,
        /** {@code -q}: a supplementary record may have a higher MAPQ than the primary one. */
        KEEP_SUPPLEMENTARY_MAPQ,
        /** {@code -a}: the other loci of a read that is in no proper pair become secondary records. */
        SECONDARY_RECORDS,
        /** {@code --eqx}: CIGARs have {@code =} and {@code X} in place of {@code M}. */
        EQX,
        /** {@code --cs}: records get the short form of minimap2's {@code cs} tag. */
        CS
    }

    private static final int MOST_MAX_GAP = 1_000_000;

    private static final MapOptions DEFAULTS =
            new MapOptions(MapperOptions.DEFAULTS, null, false, CircularContigs.NONE);

    private final MapperOptions mapper;
    private final @Nullable Path altFile;
    private final boolean ignoresAlt;
    private final CircularContigs circular;

    private MapOptions(MapperOptions mapper, @Nullable Path altFile, boolean ignoresAlt, CircularContigs circular) {
        this.mapper = mapper;
        this.altFile = altFile;
        this.ignoresAlt = ignoresAlt;
        this.circular = circular;
    }

    /**
     * Those of {@code tammar map}, with no preset. A {@link MapJob} then lets its first reads choose one, and the scores
     * that were set still hold. A {@link ReadMapper} takes reads as short, until {@link ReadMapper#withPresetOf}.
     */
    public static MapOptions defaults() {
        return DEFAULTS;
    }

    /** The defaults for a kind of library. */
    public static MapOptions of(Preset preset) {
        return preset == Preset.HIC
                ? of(Preset.SHORT)
                        .with(Mode.FIVE_PRIME_PRIMARY)
                        .with(Mode.NO_RESCUE)
                        .with(Mode.NO_PAIRING)
                : DEFAULTS.withMapper(DEFAULTS.mapper.withPreset(MapperOptions.Mode.valueOf(preset.name())));
    }

    /** Switches a mode on. */
    public MapOptions with(Mode mode) {
        return withMapper(mapper.with(MapperOptions.Mode.valueOf(mode.name()), true));
    }

    /** {@code -A}: 1 by default. It multiplies each penalty that is not set, and the least score. */
    public MapOptions withMatch(int score) {
        return withScores(mapper.scores().withMatch(score));
    }

    /** {@code -B}: 4 by default. */
    public MapOptions withMismatch(int penalty) {
        return withScores(mapper.scores().withMismatch(penalty));
    }

    /** {@code -O}: 6 by default. */
    public MapOptions withGapOpen(int deletion, int insertion) {
        return withScores(mapper.scores().withGapOpen(deletion, insertion));
    }

    /** {@code -E}: the penalty of each base of a gap; 1 by default. */
    public MapOptions withGapExtend(int deletion, int insertion) {
        return withScores(mapper.scores().withGapExtend(deletion, insertion));
    }

    /** {@code -L}: 5 by default. */
    public MapOptions withClip(int fivePrime, int threePrime) {
        return withScores(mapper.scores().withClip(fivePrime, threePrime));
    }

    /** {@code -U}: the penalty of mates that are no proper pair; 17 by default. */
    public MapOptions withUnpaired(int penalty) {
        return withScores(mapper.scores().withUnpaired(penalty));
    }

    /** The penalty of a letter that is no base: by default that of a mismatch, where bwa has 1. */
    public MapOptions withAmbiguous(int penalty) {
        return withScores(mapper.scores().withAmbiguous(penalty));
    }

    /** {@code -T}: the least score of a read in no proper pair. By default 30, and less for reads under 35 bases. */
    public MapOptions withMinScore(int score) {
        require(score >= 0, "the least score must be 0 or more");
        return withMapper(mapper.withMinScore(score));
    }

    /** Examines every gapless place with up to so many mismatches, for every longer read, whatever it costs. */
    public MapOptions withProof(int mismatches) {
        require(mismatches >= 0, "the mismatches to prove must be 0 or more");
        require(!mapper.isForLongReads(), "nothing is proved of long reads; leave out this or the preset");
        return withMapper(mapper.withProve(mismatches));
    }

    /** {@code --max-gap}: the longest indel within one record of a long read; 20,000 bases by default. */
    public MapOptions withMaxGap(int bases) {
        require(bases >= 1 && bases <= MOST_MAX_GAP, "the longest gap must be from 1 to " + MOST_MAX_GAP + " bases");
        return withMapper(mapper.withMaxGap(bases));
    }

    /** {@code -h}: a read's other loci are listed if they are at most so many: by default 5, or 200 if one is ALT. */
    public MapOptions withMostOtherLoci(int most, int mostWithAlt) {
        require(most >= 0 && mostWithAlt >= 0, "the number of other loci to list must be 0 or more");
        return withMapper(mapper.withListing(
                new MapperOptions.Listing(most, mostWithAlt, mapper.listing().leastShare())));
    }

    /** {@code -z}: the share of a record's score that its other loci reach; 0.8 by default. */
    public MapOptions withOtherLociShare(double share) {
        require(share >= 0 && share <= 1, "the share of the score that other loci reach must be from 0 to 1");
        MapperOptions.Listing listing = mapper.listing();
        return withMapper(mapper.withListing(new MapperOptions.Listing(listing.most(), listing.mostWithAlt(), share)));
    }

    /** The list of ALT contigs, in bwa's format. By default it is {@code REF.alt}, if that is beside the FASTA or index; else their names tell. */
    public MapOptions withAltFile(Path file) {
        return new MapOptions(mapper, file, ignoresAlt, circular);
    }

    /** {@code -j}: ALT contigs count as part of the primary assembly. */
    public MapOptions withoutAlt() {
        return new MapOptions(mapper, altFile, true, circular);
    }

    /** Lets reads cross the origin of these contigs. The name {@code all} stands for every one. */
    public MapOptions withCircular(List<String> contigs) {
        return new MapOptions(mapper, altFile, ignoresAlt, new CircularContigs(contigs));
    }

    private MapOptions withScores(Scores scores) {
        return withMapper(mapper.withScores(scores));
    }

    private MapOptions withMapper(MapperOptions other) {
        return new MapOptions(other, altFile, ignoresAlt, circular);
    }

    boolean lacksPreset() {
        return mapper.lacksPreset();
    }

    boolean isForLongReads() {
        return mapper.isForLongReads();
    }

    boolean has(Mode mode) {
        return mapper.has(MapperOptions.Mode.valueOf(mode.name()));
    }

    /** The ALT file that will be read for a reference. */
    Optional<Path> altFile(List<GenomeFile> genomes) {
        if (ignoresAlt) {
            return Optional.empty();
        }
        return altFile != null || genomes.size() > 1
                ? Optional.ofNullable(altFile)
                : AltContigs.fileBeside(genomes.getFirst().path());
    }

    /** The mapper's options, with the contigs that these name. */
    MapperOptions on(List<GenomeFile> genomes, Reference reference, Progress progress) {
        BitSet circles = circular.find(genomes, reference);
        BitSet alt = altFile(genomes)
                .map(file -> AltContigs.read(file, reference, progress))
                .orElseGet(() -> ignoresAlt ? new BitSet() : AltContigs.byName(reference.contigs()));
        return mapper.withContigs(new MapperOptions.ContigKinds(alt, circles));
    }
}
