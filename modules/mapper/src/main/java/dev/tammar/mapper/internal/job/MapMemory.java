package dev.tammar.mapper.internal.job;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.Transcript;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.alignments.AlignmentFormat;
import dev.tammar.io.internal.alignments.WriterOptions;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.reads.Lanes;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.nio.file.Path;
import java.util.List;

/** How mapping shares out its memory: the index first, then up to half of the rest for sorting, then threads. */
public record MapMemory(int threads, long sortBytes) {
    /** The memory for input: the decompressors, the read-ahead buffers and the first batches. */
    private static final long INPUT_BYTES = 24 * Sizes.MIB;

    /**
     * The memory of a thread for short reads: its mapper's tables, two batches as text and as records, and a
     * compressor.
     */
    private static final long THREAD_BYTES = 12 * Sizes.MIB;

    /** The memory of a thread for long reads, which also holds their anchors and alignment tracebacks. */
    private static final long LONG_READ_THREAD_BYTES = 64 * Sizes.MIB;

    /** One CRAM container as htsjdk's objects, and the garbage of the one before. */
    private static final long CONTAINER_BYTES = 64 * Sizes.MIB;

    /** The memory of one contig in the output's header, as text and as bytes, not counting its name. */
    private static final long CONTIG_BYTES = 200;

    private static final long BYTES_PER_NAME_BYTE = 10;

    /** The further memory that htsjdk needs for each contig when the output is CRAM. */
    private static final long CRAM_CONTIG_BYTES = 750;

    private static final long BASES_PER_BAI_BYTE = 64;
    private static final long LEAST_SORT_BYTES = 16 * Sizes.MIB;

    /**
     * What the mapper itself holds, which depends on the kind of reads.
     *
     * @param sharedBytes the memory that is needed once, however many threads there are
     */
    public record Load(long sharedBytes, long bytesPerThread) {
        // The heap bytes of one transcript, one exon and one known intron, including the garbage made in parsing them.
        private static final long TRANSCRIPT_BYTES = 400;
        private static final long EXON_BYTES = 64;
        private static final long INTRON_BYTES = 128;

        /** The tables that find exons and introns by position take a byte for this many positions. */
        private static final long POSITIONS_PER_TABLE_BYTE = 128;

        // The memory that each thread needs for junction counts, for records on transcripts, and for the counts of each
        // gene.
        private static final long JUNCTION_BYTES = 24 * Sizes.MIB;
        private static final long TRANSCRIPT_RECORD_BYTES = 24 * Sizes.MIB;
        private static final long GENE_BYTES = 24;

        /** Returns the load for reads of DNA. */
        public static Load ofReads(boolean areLong) {
            return new Load(0, threadBytes(areLong));
        }

        /** Returns the load for any preset. {@code withTranscripts} adds the sequences of the transcripts. */
        public static Load of(MapperOptions options, Annotation annotation, boolean withTranscripts) {
            if (!options.has(MapperOptions.Mode.RNA)) {
                return ofReads(options.isForLongReads());
            }
            long shared = INTRON_BYTES * options.introns().known().size();
            long last = 0;
            for (Transcript transcript : annotation.transcripts()) {
                shared += TRANSCRIPT_BYTES + EXON_BYTES * transcript.exons();
                shared += withTranscripts ? CONTIG_BYTES + transcript.length() / 4 : 0;
                last = Math.max(last, transcript.exonStart(0));
            }
            long perThread = THREAD_BYTES
                    + JUNCTION_BYTES
                    + GENE_BYTES * annotation.genes().size()
                    + (withTranscripts ? TRANSCRIPT_RECORD_BYTES : 0);
            return new Load(shared + last / POSITIONS_PER_TABLE_BYTE, perThread);
        }
    }

    /**
     * Returns the most bytes that one thread needs if the reference is FASTA, whose index takes up to 8 bytes a
     * position.
     */
    public static long withFasta(long positions, List<Path> reads, AlignmentFormat format, boolean longReads) {
        long containerBytes = format == AlignmentFormat.CRAM ? CONTAINER_BYTES * 3 / 2 : 0;
        return Workspace.RUNTIME_BYTES
                + inputBytes(reads)
                + threadBytes(longReads)
                + containerBytes
                + LEAST_SORT_BYTES
                + Sizes.MIB
                + 8 * positions;
    }

    /** Shares out the workspace's memory, or throws if it is too little. {@code reads} are the files of all lanes. */
    public static MapMemory plan(
            Reference reference,
            List<Path> reads,
            AlignmentFormat format,
            Load load,
            boolean sort,
            boolean markDuplicates,
            Workspace workspace) {
        long readBytes = InputFiles.totalBytes(reads);
        long containerBytes = format == AlignmentFormat.CRAM ? CONTAINER_BYTES : 0;
        long perThread = load.bytesPerThread() + containerBytes;
        // Mapping makes about one random access to the index for each byte of compressed reads.
        long held = reference.residentBytes(readBytes < 0 ? Long.MAX_VALUE : readBytes)
                + load.sharedBytes()
                + inputBytes(reads)
                + containerBytes / 2
                + (CONTIG_BYTES + (format == AlignmentFormat.CRAM ? CRAM_CONTIG_BYTES : 0))
                        * reference.contigs().count()
                + BYTES_PER_NAME_BYTE * reference.contigs().names().bytes().length();
        long sortBytes = 0;
        if (sort) {
            held += reference.text().length() / BASES_PER_BAI_BYTE;
            long mostBytes = WriterOptions.DEFAULT_SORT_MEMORY * (markDuplicates ? 3 : 2) / 2;
            sortBytes = Math.clamp(workspace.spareBytes(held + perThread) / 2, LEAST_SORT_BYTES, mostBytes);
        }
        Workspace fitted =
                workspace.fit(reference.name() + ": mapping", held + sortBytes, perThread, reference.memoryCure());
        return new MapMemory(fitted.threads(), sortBytes);
    }

    /** Returns the memory needed to read these files, which does not depend on the number of threads. */
    static long inputBytes(List<Path> reads) {
        return INPUT_BYTES + Lanes.decoderBytes(reads);
    }

    static long threadBytes(boolean longReads) {
        return longReads ? LONG_READ_THREAD_BYTES : THREAD_BYTES;
    }
}
