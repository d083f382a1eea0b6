package dev.tammar.api;

import static dev.tammar.api.Arguments.require;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.index.internal.Reference;
import dev.tammar.mapper.internal.settings.Introns;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Scores;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The options for mapping reads. Instances are immutable. The option letters and the defaults are those of {@code bwa
 * mem}.
 *
 * {@snippet :
 * MapOptions options = MapOptions.defaults().withGapOpen(5, 5).with(MapOptions.Mode.SECONDARY_RECORDS);
 * }
 */
public final class MapOptions {
    /** The kinds of sequencing library that have a preset. Later versions may add more. */
    public enum Preset {
        /** Ancient DNA: short reads with deaminated bases. */
        ANCIENT,
        /**
         * Hi-C: mates come from distant loci, and a read may span the ligation junction. It equals bwa's {@code -5SP}.
         */
        HIC,
        /** PacBio's HiFi reads, and other long reads with few errors. */
        HIFI,
        /** Oxford Nanopore's reads, and other long reads with many errors. */
        ONT,
        /** PacBio's older long reads, whose many errors are mostly insertions. */
        CLR,
        /** Short reads, such as Illumina's. */
        SHORT,
        /** Short reads of RNA, which may cross introns. */
        RNA
    }

    /** The switches that {@link MapOptions#with} turns on. Later versions may add more. */
    public enum Mode {
        /** {@code -S}: skip mate rescue, the search for a mate near its mapped partner. */
        NO_RESCUE,
        /** {@code -P}: skip pairing. Each mate gets its own best alignment, and no pair is flagged as proper. */
        NO_PAIRING,
        /** {@code -5}: for a split read, the part nearest its 5' end is the primary record. It implies {@code -q}. */
        FIVE_PRIME_PRIMARY,
        /** {@code -q}: a supplementary record may have a higher MAPQ than the primary one. */
        KEEP_SUPPLEMENTARY_MAPQ,
        /**
         * {@code -a}: write the alternative alignments of a read as secondary records, unless it is in a proper pair.
         */
        SECONDARY_RECORDS,
        /** {@code --eqx}: CIGARs have {@code =} and {@code X} in place of {@code M}. */
        EQX,
        /** {@code --cs}: records get the short form of minimap2's {@code cs} tag. */
        CS
    }

    private static final int MOST_MAX_GAP = 1_000_000;
    private static final int MOST_MAX_INTRON = 100_000_000;

    private static final MapOptions DEFAULTS =
            new MapOptions(MapperOptions.DEFAULTS, null, false, CircularContigs.NONE, IntronFiles.NONE);

    private final MapperOptions mapper;
    private final @Nullable Path altFile;
    private final boolean ignoresAlt;
    private final CircularContigs circular;
    private final IntronFiles intronFiles;

    private MapOptions(
            MapperOptions mapper,
            @Nullable Path altFile,
            boolean ignoresAlt,
            CircularContigs circular,
            IntronFiles intronFiles) {
        this.intronFiles = intronFiles;
        this.mapper = mapper;
        this.altFile = altFile;
        this.ignoresAlt = ignoresAlt;
        this.circular = circular;
    }

    /**
     * Returns the defaults of {@code tammar map}, with no preset. A {@link MapJob} then chooses a preset from its first
     * reads, keeping any scores that were set. A {@link ReadMapper} assumes short reads, unless
     * {@link ReadMapper#withPresetOf} is called.
     */
    public static MapOptions defaults() {
        return DEFAULTS;
    }

    /** Returns the default options for a kind of library. */
    public static MapOptions of(Preset preset) {
        return preset == Preset.HIC
                ? of(Preset.SHORT)
                        .with(Mode.FIVE_PRIME_PRIMARY)
                        .with(Mode.NO_RESCUE)
                        .with(Mode.NO_PAIRING)
                : DEFAULTS.withMapper(DEFAULTS.mapper.withPreset(MapperOptions.Mode.valueOf(preset.name())));
    }

    /** Returns a copy with {@code mode} switched on. */
    public MapOptions with(Mode mode) {
        return withMapper(mapper.with(MapperOptions.Mode.valueOf(mode.name()), true));
    }

    /**
     * Sets the score of a matching base ({@code -A}); 1 by default. It also scales the minimum score and every penalty
     * that is not set explicitly.
     */
    public MapOptions withMatch(int score) {
        return withScores(mapper.scores().withMatch(score));
    }

    /** Sets the penalty of a mismatch ({@code -B}); 4 by default. */
    public MapOptions withMismatch(int penalty) {
        return withScores(mapper.scores().withMismatch(penalty));
    }

    /** Sets the penalties for opening a deletion and an insertion ({@code -O}); 6 by default. */
    public MapOptions withGapOpen(int deletion, int insertion) {
        return withScores(mapper.scores().withGapOpen(deletion, insertion));
    }

    /** Sets the penalties for each base of a deletion and of an insertion ({@code -E}); 1 by default. */
    public MapOptions withGapExtend(int deletion, int insertion) {
        return withScores(mapper.scores().withGapExtend(deletion, insertion));
    }

    /** Sets the penalties for clipping the 5' and the 3' end of a read ({@code -L}); 5 by default. */
    public MapOptions withClip(int fivePrime, int threePrime) {
        return withScores(mapper.scores().withClip(fivePrime, threePrime));
    }

    /** Sets the penalty for placing two mates so that they are not a proper pair ({@code -U}); 17 by default. */
    public MapOptions withUnpaired(int penalty) {
        return withScores(mapper.scores().withUnpaired(penalty));
    }

    /**
     * Sets the penalty for aligning an N or another ambiguity code. By default it is the mismatch penalty, whereas bwa
     * uses 1.
     */
    public MapOptions withAmbiguous(int penalty) {
        return withScores(mapper.scores().withAmbiguous(penalty));
    }

    /**
     * Sets the minimum score for a read to count as mapped, unless it is in a proper pair ({@code -T}). The default is
     * 30, and less for reads under 35 bases.
     */
    public MapOptions withMinScore(int score) {
        require(score >= 0, "the minimum score must be 0 or more");
        return withMapper(mapper.withMinScore(score));
    }

    /**
     * Guarantees that every ungapped alignment with at most this many mismatches is examined, however long that takes
     * ({@code --prove}). It is for short reads only.
     */
    public MapOptions withProof(int mismatches) {
        require(mismatches >= 0, "the mismatches to prove must be 0 or more");
        require(
                !mapper.isForLongReads(),
                "the search guarantee is for short reads only; leave out this option or the long-read preset");
        return withMapper(mapper.withProve(mismatches));
    }

    /**
     * Sets the longest indel that one alignment of a long read may span ({@code --max-gap}); 20,000 bases by default.
     */
    public MapOptions withMaxGap(int bases) {
        require(bases >= 1 && bases <= MOST_MAX_GAP, "the longest gap must be from 1 to " + MOST_MAX_GAP + " bases");
        return withMapper(mapper.withMaxGap(bases));
    }

    /**
     * Sets how many alternative loci a read may have for {@code XA} to list them ({@code -h}). The defaults are 5, and
     * 200 if one is on an ALT contig.
     */
    public MapOptions withMostOtherLoci(int most, int mostWithAlt) {
        require(most >= 0 && mostWithAlt >= 0, "the number of other loci to list must be 0 or more");
        return withMapper(mapper.withListing(
                new MapperOptions.Listing(most, mostWithAlt, mapper.listing().leastShare())));
    }

    /**
     * Sets the fraction of the best score that an alternative locus must reach to be listed in {@code XA} ({@code -z});
     * 0.8 by default.
     */
    public MapOptions withOtherLociShare(double share) {
        require(
                share >= 0 && share <= 1,
                "the fraction of the score that alternative loci must reach must be from 0 to 1");
        MapperOptions.Listing listing = mapper.listing();
        return withMapper(mapper.withListing(new MapperOptions.Listing(listing.most(), listing.mostWithAlt(), share)));
    }

    /**
     * Sets the file that lists the ALT contigs, in bwa's format. By default {@code REF.alt} is used if it is beside the
     * FASTA or index, and otherwise ALT contigs are recognised by their names.
     */
    public MapOptions withAltFile(Path file) {
        return new MapOptions(mapper, file, ignoresAlt, circular, intronFiles);
    }

    /** Treats ALT contigs as part of the primary assembly ({@code -j}). */
    public MapOptions withoutAlt() {
        return new MapOptions(mapper, altFile, true, circular, intronFiles);
    }

    /** Declares contigs circular, so that reads may span their origins. The name {@code all} means every contig. */
    public MapOptions withCircular(List<String> contigs) {
        return new MapOptions(mapper, altFile, ignoresAlt, new CircularContigs(contigs), intronFiles);
    }

    /**
     * {@code --gtf}: sets the gene annotation, as GTF or GFF3. A read may cross an annotated intron however few of its
     * bases lie on one side. This implies {@link Preset#RNA}.
     */
    public MapOptions withAnnotation(Path genes) {
        return new MapOptions(forRna(), altFile, ignoresAlt, circular, new IntronFiles(genes, intronFiles.junctions()));
    }

    /**
     * {@code --known-junctions}: sets tables of more known introns, as {@link MapJob#junctions} or STAR writes them,
     * for two-pass mapping. This implies {@link Preset#RNA}.
     */
    public MapOptions withKnownJunctions(List<Path> tables) {
        var files = new IntronFiles(intronFiles.annotation(), List.copyOf(tables));
        return new MapOptions(forRna(), altFile, ignoresAlt, circular, files);
    }

    /**
     * {@code --max-intron}: sets the maximum length of a novel intron, and of the gap between two mates. The default is
     * 1,000,000 bases. This implies {@link Preset#RNA}.
     */
    public MapOptions withMaxIntron(int bases) {
        require(
                bases >= 0 && bases <= MOST_MAX_INTRON,
                "the longest intron must be from 0 to " + MOST_MAX_INTRON + " bases");
        return withMapper(forRna().withIntrons(new Introns(bases, KnownIntrons.NONE)));
    }

    private MapperOptions forRna() {
        require(
                !mapper.has(MapperOptions.Mode.SHORT) && (isForRna() || mapper.preset() == MapperOptions.Mode.SHORT),
                "only short reads of RNA are spliced; give --preset rna or no preset");
        return mapper.withPreset(MapperOptions.Mode.RNA);
    }

    private MapOptions withScores(Scores scores) {
        return withMapper(mapper.withScores(scores));
    }

    private MapOptions withMapper(MapperOptions other) {
        return new MapOptions(other, altFile, ignoresAlt, circular, intronFiles);
    }

    boolean lacksPreset() {
        return mapper.lacksPreset();
    }

    boolean isForLongReads() {
        return mapper.isForLongReads();
    }

    boolean isForRna() {
        return mapper.has(MapperOptions.Mode.RNA);
    }

    boolean hasAnnotation() {
        return intronFiles.annotation() != null;
    }

    List<Path> intronFiles() {
        return intronFiles.all();
    }

    /** Reads the gene annotation, or returns an empty one if no file was given. */
    Annotation annotation(Reference reference, int threads, Progress progress) {
        return intronFiles.readAnnotation(reference.text(), threads, progress);
    }

    boolean has(Mode mode) {
        return mapper.has(MapperOptions.Mode.valueOf(mode.name()));
    }

    /** Returns the ALT file that mapping to this reference will read, if any. */
    Optional<Path> altFile(List<GenomeFile> genomes) {
        if (ignoresAlt) {
            return Optional.empty();
        }
        return altFile != null || genomes.size() > 1
                ? Optional.ofNullable(altFile)
                : AltContigs.fileBeside(genomes.getFirst().path());
    }

    /** Returns the mapper's internal options, with the ALT and circular contigs looked up in {@code reference}. */
    MapperOptions on(List<GenomeFile> genomes, Reference reference, Progress progress) {
        return on(genomes, reference, annotation(reference, 1, progress), progress);
    }

    /** Returns the mapper's options for this reference, given a gene annotation that has already been read. */
    MapperOptions on(List<GenomeFile> genomes, Reference reference, Annotation annotation, Progress progress) {
        BitSet circles = circular.find(genomes, reference);
        BitSet alt = altFile(genomes)
                .map(file -> AltContigs.read(file, reference, progress))
                .orElseGet(() -> ignoresAlt ? new BitSet() : AltContigs.byName(reference.contigs()));
        MapperOptions options = mapper.withContigs(new MapperOptions.ContigKinds(alt, circles));
        return isForRna()
                ? options.withIntrons(new Introns(
                        mapper.introns().longest(), intronFiles.known(annotation, reference.contigs(), progress)))
                : options;
    }
}
