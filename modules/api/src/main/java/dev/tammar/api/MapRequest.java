package dev.tammar.api;

import static dev.tammar.api.Arguments.require;

import dev.tammar.api.MapJob.Format;
import dev.tammar.io.internal.alignments.AlignmentFormat;
import dev.tammar.io.internal.alignments.WriterOptions;
import dev.tammar.io.internal.reads.Lane;
import dev.tammar.io.internal.reads.QualityScale;
import dev.tammar.io.internal.reads.UmiSource;
import dev.tammar.io.internal.sam.HeaderLines;
import dev.tammar.io.internal.sam.ReadGroup;
import dev.tammar.mapper.internal.job.Learned;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of a {@link MapJob}. Each field is documented at the method of {@link MapJob} that sets it. */
final class MapRequest {
    /** The optional output files, which are written in addition to the alignments to the genome. */
    enum Extra {
        STATISTICS,
        JUNCTIONS,
        STAR_LOG,
        GENE_COUNTS,
        TRANSCRIPTOME,
        TRANSCRIPT_SEQUENCES;

        boolean needsAnnotation() {
            return this == GENE_COUNTS || this == TRANSCRIPTOME || this == TRANSCRIPT_SEQUENCES;
        }
    }

    final GenomeFile reference;
    final List<Path> reads;
    final Map<Extra, Output> extras = new EnumMap<>(Extra.class);
    List<Path> mates = List.of();

    @Nullable
    Format format;

    List<ReadGroup> readGroups = List.of();

    @Nullable
    Learned learned;

    MapOptions options = MapOptions.defaults();
    List<String> headerLines = List.of();
    String commandLine = "";
    int level = WriterOptions.DEFAULT_LEVEL;
    boolean interleaved;
    QualityScale scale = QualityScale.REFUSED_IF_IN_DOUBT;
    UmiSource umis = UmiSource.TAG;
    boolean alwaysRefusesBisulfite;
    boolean comments;
    boolean softClipSplits;
    boolean splitsAreSecondary;
    boolean scoresOtherLoci;
    boolean descriptions;
    boolean sort;
    boolean markDuplicates;

    MapRequest(GenomeFile reference, List<Path> reads) {
        this.reference = reference;
        this.reads = reads;
    }

    boolean sorts() {
        return sort || markDuplicates;
    }

    /** Returns the output format that the user chose, or else the one that the output's file extension implies. */
    Format formatOf(Output output) {
        if (format != null) {
            return format;
        }
        Path file = output.file().orElse(null);
        return String.valueOf(file).matches("(?is).*\\.paf(\\.b?gz)?")
                ? Format.PAF
                : Format.valueOf(AlignmentFormat.ofFile(file).name());
    }

    /** Throws if an option cannot be used with the output format, such as sorting with PAF. */
    void requireFit(Format written) {
        require(
                written != Format.PAF || !sorts(),
                "PAF is neither sorted nor marked for duplicates; leave those options out, or write BAM");
        require(
                written != Format.PAF || (readGroups.isEmpty() && headerLines.isEmpty()),
                "PAF has no header for read groups or other lines; leave those options out, or write BAM");
        require(
                written != Format.CRAM || !options.has(MapOptions.Mode.EQX),
                "CRAM cannot hold = and X in a CIGAR; leave out --eqx, or write BAM");
    }

    /** Throws if an optional output needs a gene annotation or the RNA preset, and that was not given. */
    void requireExtrasPossible() {
        for (Extra extra : extras.keySet()) {
            require(
                    !extra.needsAnnotation() || options.hasAnnotation(),
                    "gene counts and transcripts need an annotation; set one with MapOptions.withAnnotation");
            require(
                    extra == Extra.STATISTICS || options.isForRna(),
                    "junctions and STAR's log are for reads of RNA; use the preset RNA");
        }
    }

    /** Returns the files of reads and of mates, for all lanes. */
    List<Path> readFiles() {
        return Stream.concat(reads.stream(), mates.stream()).toList();
    }

    /** Returns every file that the job reads, so that the caller can refuse an output that would overwrite one. */
    List<Path> inputs() {
        List<Path> headerFiles =
                headerLines.stream().filter(HeaderLines::isFile).map(Path::of).toList();
        return Stream.of(
                        List.of(reference.path()),
                        readFiles(),
                        headerFiles,
                        options.altFile(List.of(reference)).stream().toList(),
                        options.intronFiles())
                .flatMap(List::stream)
                .toList();
    }

    List<Lane> lanes() {
        return IntStream.range(0, reads.size())
                .mapToObj(lane -> new Lane(
                        reads.get(lane),
                        mates.isEmpty() ? null : mates.get(lane),
                        readGroups.isEmpty() ? null : readGroups.get(lane % readGroups.size())))
                .toList();
    }
}
