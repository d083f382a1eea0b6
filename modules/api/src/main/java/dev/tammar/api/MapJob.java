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
    /** The output formats. Later versions may add more. */
    public enum Format {
        SAM,
        BAM,
        CRAM,
        /** PAF as {@code minimap2 -c} writes it, with no header, bases or unmapped reads. It cannot be sorted. */
        PAF
    }

    /** Where each read's unique molecular identifier (UMI) is found. Later versions may add more choices. */
    public enum Umi {
        /** UMIs are ignored, so duplicates are found by position alone. */
        NONE,
        /** The UMI, if there is one, is in the {@code RX} tag of a BAM or CRAM record or of a FASTQ comment. */
        TAG,
        /** The UMI is the last field of the read's name, after a colon or an underscore. */
        NAME
    }

    private static final int MAX_LEVEL = 9;

    private final MapRequest request;

    private MapJob(GenomeFile reference, List<Path> reads) {
        request = new MapRequest(reference, reads);
    }

    /** Creates a job for one file of reads (FASTQ, FASTA, BAM or CRAM). The reference is a genome or an index. */
    public static MapJob of(GenomeFile reference, Path reads) {
        return of(reference, List.of(reads));
    }

    /** Creates a job for the read files of several lanes, which are mapped one after another into one output. */
    public static MapJob of(GenomeFile reference, List<Path> lanes) {
        require(!lanes.isEmpty(), "give at least one file of reads");
        return new MapJob(reference, List.copyOf(lanes));
    }

    /** Sets the file of second mates, which must be in the same order as the reads. */
    public MapJob mates(Path file) {
        return mates(List.of(file));
    }

    /** Sets one file of second mates for each lane, in the order of the lanes. */
    public MapJob mates(List<Path> lanes) {
        Arguments.requireOneKindOfPairs(request.interleaved, lanes);
        Arguments.requireMatesForEach(request.reads, lanes);
        request.mates = List.copyOf(lanes);
        return this;
    }

    /** Pairs adjacent reads that have the same name, as bwa's {@code -p} does. Other reads stay single. */
    public MapJob interleaved(boolean on) {
        Arguments.requireOneKindOfPairs(on, request.mates);
        request.interleaved = on;
        return this;
    }

    /**
     * Reads FASTQ qualities as Phred+64. By default the scale is detected from the first reads, and doubtful input is
     * refused.
     */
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

    /** Sets where {@link #markDuplicates} finds each read's UMI. The default is {@link Umi#TAG}. */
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

    /**
     * Sets the output format. By default it follows the output file's extension, or else is SAM. Options that the
     * format cannot honour are refused.
     */
    public MapJob format(Format wanted) {
        request.requireFit(wanted);
        request.format = wanted;
        return this;
    }

    /** Sorts the output by position. A BAM or CRAM file then also gets an index (BAI, CSI or CRAI). */
    public MapJob sort(boolean on) {
        request.sort = on;
        return this;
    }

    /**
     * Flags duplicates within each library, as {@code samtools markdup} does. Reads with different {@linkplain #umi
     * UMIs} are not duplicates. This implies sorting.
     */
    public MapJob markDuplicates(boolean on) {
        request.markDuplicates = on;
        return this;
    }

    /** Sets the compression level of BAM and CRAM, from 0 to 9. The default is 1. */
    public MapJob compressionLevel(int wanted) {
        require(wanted >= 0 && wanted <= MAX_LEVEL, "the compression level must be from 0 to " + MAX_LEVEL);
        request.level = wanted;
        return this;
    }

    /**
     * Sets the read group, as bwa's {@code -R} does, from a header line such as <code>&#64;RG\tID:x\tSM:y</code> with
     * real or escaped tabs.
     */
    public MapJob readGroup(String line) {
        return readGroups(List.of(line));
    }

    /**
     * Sets one {@link #readGroup} line for all lanes, or one for each lane. They replace the read groups of BAM or CRAM
     * input.
     */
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

    /** Sets the command line that the output's header records. */
    public MapJob commandLine(String text) {
        request.commandLine = text;
        return this;
    }

    /** Soft-clips supplementary records instead of hard-clipping them, as bwa's {@code -Y} does. */
    public MapJob softClipSplits(boolean on) {
        request.softClipSplits = on;
        return this;
    }

    /** Flags supplementary records as secondary instead, as bwa's {@code -M} does. */
    public MapJob splitsAsSecondary(boolean on) {
        request.splitsAreSecondary = on;
        return this;
    }

    /** Lists suboptimal hits with their scores in {@code XB} instead of in {@code XA}, as bwa's {@code -u} does. */
    public MapJob scoreOtherLoci(boolean on) {
        request.scoresOtherLoci = on;
        return this;
    }

    /**
     * Adds the contig's description to each record as {@code XR}, as bwa's {@code -V} does. It needs the FASTA as a
     * file.
     */
    public MapJob copyDescriptions(boolean on) {
        request.descriptions = on;
        return this;
    }

    /**
     * Sets further header lines, as bwa's {@code -H} does. A string that starts with <code>&#64;</code> is header text,
     * and any other is the name of a file of header lines.
     */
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

    /**
     * Replaces all alignment options, including any set by {@link #prove}, {@link #minScore} or {@link
     * #mismatchPenalty}.
     */
    public MapJob options(MapOptions wanted) {
        request.options = wanted;
        return this;
    }

    /** Applies {@link MapOptions#withProof} to this job's options. */
    public MapJob prove(int mismatches) {
        return options(request.options.withProof(mismatches));
    }

    /** Applies {@link MapOptions#withMinScore} to this job's options. */
    public MapJob minScore(int score) {
        return options(request.options.withMinScore(score));
    }

    /** Applies {@link MapOptions#withMismatch} to this job's options. */
    public MapJob mismatchPenalty(int penalty) {
        return options(request.options.withMismatch(penalty));
    }

    /**
     * Sets the insert size of inward-facing (FR) mates, in bases, instead of learning it. Pairs within four standard
     * deviations of the mean are proper.
     */
    public MapJob insertSize(double mean, double deviation) {
        request.learned = Learned.of(GivenInserts.of(mean, deviation));
        return this;
    }

    /** Like {@link #insertSize(double, double)}, but also sets the shortest and longest insert of a proper pair. */
    public MapJob insertSize(double mean, double deviation, int shortest, int longest) {
        request.learned = Learned.of(GivenInserts.of(mean, deviation, shortest, longest));
        return this;
    }

    /**
     * Sets the insert sizes from text that {@link #scatter} wrote: {@code FR:MEAN,SD,MAX,MIN} for each orientation,
     * joined by {@code +}. The text also names the preset unless it is the one for short reads, so no preset is then
     * chosen from the first reads.
     */
    public MapJob insertSizes(String text) {
        request.learned = Learned.parse(text);
        return this;
    }

    /** Also writes the statistics of {@link MappingSummary#toJson} to {@code json}. */
    public MapJob statistics(Output json) {
        return also(MapRequest.Extra.STATISTICS, json);
    }

    /** Also writes the splice junctions, in the nine columns of STAR's {@code SJ.out.tab}. Only for RNA. */
    public MapJob junctions(Output table) {
        return also(MapRequest.Extra.JUNCTIONS, table);
    }

    /**
     * Also writes each gene's fragment counts, in the four columns of STAR's {@code ReadsPerGene.out.tab}. It needs an
     * annotation.
     */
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

    /** Maps the reads and writes the alignments, which do not depend on {@code settings}. */
    public MappingSummary run(Output output, Settings settings) {
        return new MapRun(request, settings).map(output);
    }

    /**
     * Maps nothing, but cuts the reads into chunks of about {@code chunkReads} reads in a new or empty folder. It also
     * writes the insert sizes and the preset to {@code insert-size.txt} there.
     *
     * <p>Map each chunk as {@link #interleaved}, with that file's text as its {@link #insertSizes} and with this job's
     * other options. Leave out read groups that were given lane by lane. The chunks then give the same records as
     * {@link #run}.
     *
     * @return the chunks, in order
     */
    public List<Path> scatter(Path folder, long chunkReads, Settings settings) {
        require(chunkReads > 0, "a chunk must hold at least one read");
        require(!request.markDuplicates, "duplicates cannot be marked one chunk at a time");
        return new MapRun(request, settings).scatter(folder, chunkReads);
    }
}
