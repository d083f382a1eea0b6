package dev.tammar.api;

import static dev.tammar.api.Arguments.require;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.reads.QualityScale;
import dev.tammar.io.internal.reads.UmiSource;
import dev.tammar.io.internal.sam.HeaderLines;
import dev.tammar.io.internal.sam.ReadGroup;
import dev.tammar.mapper.internal.job.Learned;
import java.nio.file.Path;
import java.util.List;

/**
 * Maps reads to a reference, as {@code tammar map} does.
 *
 * {@snippet :
 * MappingSummary summary = MapJob.of(GenomeFile.of(Path.of("genome.fa")), Path.of("reads_1.fq.gz"))
 *         .mates(Path.of("reads_2.fq.gz"))
 *         .sort(true)
 *         .run(Output.toFile(Path.of("out.bam")), Settings.defaults());
 * }
 */
public final class MapJob {
    /** The formats of alignments. Later versions may add to these. */
    public enum Format {
        SAM,
        BAM,
        CRAM,
        /** As {@code minimap2 -c} writes: no header, no bases and no unmapped reads. It cannot be sorted. */
        PAF
    }

    /** Where a read has its unique molecular identifier. Later versions may add to these. */
    public enum Umi {
        /** Nowhere: reads are duplicates by their places alone. */
        NONE,
        /** In the tag {@code RX}, of a record or in a comment, if at all. */
        TAG,
        /** In the last field of its name, after a colon or an underscore. */
        NAME
    }

    private static final int MAX_LEVEL = 9;

    private final MapRequest request;

    private MapJob(GenomeFile reference, List<Path> reads) {
        request = new MapRequest(reference, reads);
    }

    /** The reference is a genome or an index; the reads are FASTQ, FASTA, BAM or CRAM. */
    public static MapJob of(GenomeFile reference, Path reads) {
        return of(reference, List.of(reads));
    }

    /** The same for the files of several lanes, which are mapped one after another into one output. */
    public static MapJob of(GenomeFile reference, List<Path> lanes) {
        require(!lanes.isEmpty(), "give at least one file of reads");
        return new MapJob(reference, List.copyOf(lanes));
    }

    /** The second mate of each read, in the same order. */
    public MapJob mates(Path file) {
        return mates(List.of(file));
    }

    /** The same for each lane. */
    public MapJob mates(List<Path> lanes) {
        Arguments.requireOneKindOfPairs(request.interleaved, lanes);
        Arguments.requireMatesForEach(request.reads, lanes);
        request.mates = List.copyOf(lanes);
        return this;
    }

    /** Pairs neighbours of one name in the reads; others stay single. bwa's {@code -p}. */
    public MapJob interleaved(boolean on) {
        Arguments.requireOneKindOfPairs(on, request.mates);
        request.interleaved = on;
        return this;
    }

    /** Reads FASTQ qualities as Phred+64. By default the first reads tell, and are refused if they leave a doubt. */
    public MapJob phred64(boolean on) {
        return scale(QualityScale.PHRED64, on);
    }

    /** Reads FASTQ qualities as Phred+33, however high they are. */
    public MapJob phred33(boolean on) {
        return scale(QualityScale.PHRED33, on);
    }

    private MapJob scale(QualityScale given, boolean on) {
        if (on) {
            require(
                    request.scale == given || request.scale == QualityScale.REFUSED_IF_IN_DOUBT,
                    "qualities are either Phred+33 or Phred+64; give one of the two");
            request.scale = given;
        } else if (request.scale == given) {
            request.scale = QualityScale.REFUSED_IF_IN_DOUBT;
        }
        return this;
    }

    /** Where duplicates have the UMIs that tell them apart; {@link Umi#TAG} by default. */
    public MapJob umi(Umi source) {
        request.umis = UmiSource.valueOf(source.name());
        return this;
    }

    /** Refuses bisulfite-treated reads even with {@link MapOptions.Preset#SHORT}, which otherwise maps them regardless. */
    public MapJob alwaysRefuseBisulfite(boolean on) {
        request.alwaysRefusesBisulfite = on;
        return this;
    }

    /** Copies each read's comment to its records: SAM tags as they are, anything else as {@code CO}. bwa's {@code -C}. */
    public MapJob copyComments(boolean on) {
        request.comments = on;
        return this;
    }

    /** By default the output file's extension tells, and anything else is SAM. Options that a format cannot honour are refused. */
    public MapJob format(Format wanted) {
        request.requireFit(wanted);
        request.format = wanted;
        return this;
    }

    /** Sorts by position. A BAM or CRAM file then gets its BAI, CSI or CRAI beside it. */
    public MapJob sort(boolean on) {
        request.sort = on;
        return this;
    }

    /** Flags duplicates within each library, as {@code samtools markdup} does, unless their {@linkplain #umi UMIs} differ. It implies sorting. */
    public MapJob markDuplicates(boolean on) {
        request.markDuplicates = on;
        return this;
    }

    /** For BAM and CRAM, from 0 to 9; 1 by default. */
    public MapJob compressionLevel(int wanted) {
        require(wanted >= 0 && wanted <= MAX_LEVEL, "the compression level must be from 0 to " + MAX_LEVEL);
        request.level = wanted;
        return this;
    }

    /** A header line such as <code>&#64;RG\tID:x\tSM:y</code>, with real or escaped tabs. bwa's {@code -R}. */
    public MapJob readGroup(String line) {
        return readGroups(List.of(line));
    }

    /** One such line for all lanes, or one for each. They replace the read groups of a BAM or CRAM. */
    public MapJob readGroups(List<String> lines) {
        require(
                lines.size() == 1 || lines.size() == request.reads.size(),
                "give one read group, or one for each lane, and not " + lines.size() + " for " + request.reads.size());
        try {
            request.readGroups = lines.stream().map(ReadGroup::parse).toList();
        } catch (TammarException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        return this;
    }

    /** What the header records as the command line. */
    public MapJob commandLine(String text) {
        request.commandLine = text;
        return this;
    }

    /** Supplementary records keep the whole read. bwa's {@code -Y}. */
    public MapJob softClipSplits(boolean on) {
        request.softClipSplits = on;
        return this;
    }

    /** Supplementary records are flagged as secondary instead. bwa's {@code -M}. */
    public MapJob splitsAsSecondary(boolean on) {
        request.splitsAreSecondary = on;
        return this;
    }

    /** Lists other loci in {@code XB}, with their scores, and not in {@code XA}. bwa's {@code -u}. */
    public MapJob scoreOtherLoci(boolean on) {
        request.scoresOtherLoci = on;
        return this;
    }

    /** Gives each record its contig's description as {@code XR}, which needs the FASTA as a file. bwa's {@code -V}. */
    public MapJob copyDescriptions(boolean on) {
        request.descriptions = on;
        return this;
    }

    /** Each is lines for the header if it starts with <code>&#64;</code>, and else the name of a file of them. bwa's {@code -H}. */
    public MapJob headerLines(List<String> linesOrFiles) {
        try {
            HeaderLines.read(linesOrFiles.stream()
                    .filter(text -> !HeaderLines.isFile(text))
                    .toList());
        } catch (TammarException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        request.headerLines = List.copyOf(linesOrFiles);
        return this;
    }

    /** Replaces all options of the alignment, those of the next three methods too. */
    public MapJob options(MapOptions wanted) {
        request.options = wanted;
        return this;
    }

    /** As {@link MapOptions#withProof}. */
    public MapJob prove(int mismatches) {
        return options(request.options.withProof(mismatches));
    }

    /** As {@link MapOptions#withMinScore}. */
    public MapJob minScore(int score) {
        return options(request.options.withMinScore(score));
    }

    /** As {@link MapOptions#withMismatch}. */
    public MapJob mismatchPenalty(int penalty) {
        return options(request.options.withMismatch(penalty));
    }

    /** Mates face each other at this size, which is then not learned; within four deviations they are proper. */
    public MapJob insertSize(double mean, double deviation) {
        request.learned = Learned.of(GivenInserts.of(mean, deviation));
        return this;
    }

    /** Like {@link #insertSize(double, double)}, with the bounds of a proper pair given. */
    public MapJob insertSize(double mean, double deviation, int shortest, int longest) {
        request.learned = Learned.of(GivenInserts.of(mean, deviation, shortest, longest));
        return this;
    }

    /**
     * Sizes by orientation, as {@link #scatter} writes them: {@code FR:MEAN,SD,MAX,MIN}, joined by {@code +}.
     * The text also names the preset that long reads chose, so with any insert sizes the first reads choose none.
     */
    public MapJob insertSizes(String text) {
        request.learned = Learned.parse(text);
        return this;
    }

    /** Also writes {@link MappingSummary#toJson} here. */
    public MapJob statistics(Output json) {
        return also(MapRequest.Extra.STATISTICS, json);
    }

    /** Also writes the splice junctions, in the nine columns of STAR's {@code SJ.out.tab}. Only for RNA. */
    public MapJob junctions(Output table) {
        return also(MapRequest.Extra.JUNCTIONS, table);
    }

    /** Also writes the fragments of each gene, in the four columns of STAR's {@code ReadsPerGene.out.tab}. It needs an annotation. */
    public MapJob geneCounts(Output table) {
        return also(MapRequest.Extra.GENE_COUNTS, table);
    }

    /**
     * Also writes each alignment on every transcript that it fits, with mates adjacent, as salmon needs it. The format is
     * BAM, or SAM for a file that is named so. It needs an annotation.
     */
    public MapJob transcriptome(Output alignments) {
        return also(MapRequest.Extra.TRANSCRIPTOME, alignments);
    }

    /** Also writes the sequences that the {@link #transcriptome} alignments refer to, as FASTA. It needs an annotation. */
    public MapJob transcriptSequences(Output fasta) {
        return also(MapRequest.Extra.TRANSCRIPT_SEQUENCES, fasta);
    }

    /** Also writes the mapping statistics under the labels of STAR's {@code Log.final.out}, for MultiQC. Only for RNA. */
    public MapJob starLog(Output log) {
        return also(MapRequest.Extra.STAR_LOG, log);
    }

    private MapJob also(MapRequest.Extra extra, Output output) {
        request.extras.put(extra, output);
        return this;
    }

    /** Maps the reads and writes the alignments. They are the same for any settings. */
    public MappingSummary run(Output output, Settings settings) {
        return new MapRun(request, settings).map(output);
    }

    /**
     * Maps nothing, but cuts the reads into chunks of about {@code chunkReads} reads in a new or empty folder. It also
     * writes the insert sizes and the preset to {@code insert-size.txt} there.
     *
     * <p>Map each chunk as {@link #interleaved}, with that text as its {@link #insertSizes} and with this job's other
     * options. Leave out any read groups of single lanes. The chunks then give the same records as {@link #run}.
     *
     * @return the chunks, in order
     */
    public List<Path> scatter(Path folder, long chunkReads, Settings settings) {
        require(chunkReads > 0, "a chunk must hold at least one read");
        require(!request.markDuplicates, "duplicates cannot be marked one chunk at a time");
        return new MapRun(request, settings).scatter(folder, chunkReads);
    }
}
