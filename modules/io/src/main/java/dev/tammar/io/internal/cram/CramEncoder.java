package dev.tammar.io.internal.cram;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.sam.SamHeader;
import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMSequenceRecord;
import htsjdk.samtools.SAMTextHeaderCodec;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.cram.build.CRAMReferenceRegion;
import htsjdk.samtools.cram.build.CompressionHeaderFactory;
import htsjdk.samtools.cram.build.CramIO;
import htsjdk.samtools.cram.common.CRAMVersion;
import htsjdk.samtools.cram.common.CramVersions;
import htsjdk.samtools.cram.compression.ExternalCompressor;
import htsjdk.samtools.cram.ref.CRAMReferenceSource;
import htsjdk.samtools.cram.structure.AlignmentContext;
import htsjdk.samtools.cram.structure.CRAMCompressionProfile;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.CRAMEncodingStrategy;
import htsjdk.samtools.cram.structure.CompressionHeader;
import htsjdk.samtools.cram.structure.CompressionHeaderEncodingMap;
import htsjdk.samtools.cram.structure.CompressorDescriptor;
import htsjdk.samtools.cram.structure.Container;
import htsjdk.samtools.cram.structure.CramHeader;
import htsjdk.samtools.cram.structure.DataSeries;
import htsjdk.samtools.cram.structure.EncodingDescriptor;
import htsjdk.samtools.cram.structure.ReadTag;
import htsjdk.samtools.cram.structure.Slice;
import htsjdk.samtools.cram.structure.block.BlockCompressionMethod;
import htsjdk.samtools.util.BufferedLineReader;
import htsjdk.samtools.util.Log;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Encodes records as CRAM 3.0, which every current tool reads. Containers are independent, so any thread may encode
 * one.
 *
 * <p>Qualities are compressed with order-1 rANS, and everything else with gzip.
 */
public final class CramEncoder {
    static final String FILE_ID = "tammar";

    private static final CRAMVersion VERSION = CramVersions.CRAM_v3;

    private final SAMFileHeader header;
    private final boolean sorted;
    private final int level;
    private final CramRecords converter;
    private final CRAMReferenceSource reference;
    private final CRAMEncodingStrategy strategy;

    public CramEncoder(SamHeader samHeader, PackedText text, int level) {
        // Keep htsjdk from printing its own log messages on standard error.
        Log.setGlobalLogLevel(Log.LogLevel.ERROR);
        SAMTextHeaderCodec codec = new SAMTextHeaderCodec();
        codec.setValidationStringency(ValidationStringency.SILENT);
        this.header =
                codec.decode(BufferedLineReader.fromString(samHeader.text().toString()), null);
        this.sorted = samHeader.isSorted();
        this.level = level;
        this.converter = new CramRecords(text, samHeader.options().readGroup() != null);
        this.reference = new PackedReference(text);
        this.strategy = CRAMCompressionProfile.FAST.toStrategy();
        EnumMap<DataSeries, CompressorDescriptor> compressors = new EnumMap<>(strategy.getCompressorMap());
        compressors.put(DataSeries.QS_QualityScore, new CompressorDescriptor(BlockCompressionMethod.RANS, 1));
        strategy.setCompressorMap(compressors);
    }

    /** Returns the bytes that start the file: the CRAM file definition and the SAM header. */
    public byte[] fileStart() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CramIO.writeCramHeader(new CramHeader(VERSION, FILE_ID), bytes);
        Container.writeSAMFileHeaderContainer(VERSION, header, bytes);
        return bytes.toByteArray();
    }

    public byte[] fileEnd() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CramIO.writeCramEOF(VERSION, bytes);
        return bytes.toByteArray();
    }

    /**
     * Encodes the BAM records in {@code bam} as one container. {@code firstRecord} is the number of records before them
     * in the file.
     */
    public CramContainer container(ByteList bam, long firstRecord) {
        List<CRAMCompressionRecord> records = new ArrayList<>();
        Map<List<Object>, ReadTag> seen = new HashMap<>();
        for (int at = 0; at < bam.size(); at += BamLayout.size(bam.array(), at)) {
            records.add(converter.convert(bam.array(), at, firstRecord + records.size()));
            shareTags(records.getLast().getTags(), seen);
        }
        CompressionHeader compression = compressionHeader(records);
        Slice slice = new Slice(records, compression, 0, firstRecord);
        AlignmentContext context = slice.getAlignmentContext();
        if (context.getReferenceContext().isMappedSingleRef() && compression.isReferenceRequired()) {
            CRAMReferenceRegion region = new CRAMReferenceRegion(reference, header.getSequenceDictionary());
            region.fetchReferenceBasesByRegion(context);
            slice.setReferenceMD5(region);
        }
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        new Container(compression, List.of(slice), 0, firstRecord).write(VERSION, stream);
        ByteList bytes = new ByteList();
        bytes.add(stream.toByteArray());
        return new CramContainer(
                bytes,
                sorted ? spans(records) : List.of(),
                slice.getByteOffsetOfSliceHeaderBlock(),
                slice.getByteSizeOfSliceBlocks());
    }

    /**
     * Replaces each tag with an equal one seen earlier, if any, to save memory: a tag object takes 250 bytes, and most
     * are repeats.
     */
    private static void shareTags(@Nullable List<ReadTag> tags, Map<List<Object>, ReadTag> seen) {
        if (tags != null) {
            tags.replaceAll(tag -> seen.computeIfAbsent(List.of(tag.keyType3Bytes, tag.getValue()), _ -> tag));
        }
    }

    /**
     * Builds a container's compression header. It uses a new htsjdk factory each time, as a factory keeps state from
     * earlier containers.
     */
    private CompressionHeader compressionHeader(List<CRAMCompressionRecord> records) {
        boolean ascending = sorted
                && records.getFirst().getReferenceIndex() == records.getLast().getReferenceIndex();
        ExternalCompressor gzip = new BlockGzip(level);
        CompressionHeader compression = TagEncodings.header(
                records,
                () -> new CompressionHeaderFactory(strategy).createCompressionHeader(records, ascending),
                gzip);
        CompressionHeaderEncodingMap encodings = compression.getEncodingMap();
        for (DataSeries series : DataSeries.values()) {
            EncodingDescriptor encoding = encodings.getEncodingDescriptorForDataSeries(series);
            if (encoding != null && series != DataSeries.QS_QualityScore) {
                encodings.putExternalEncoding(series, encoding, gzip);
            }
        }
        return records.stream().allMatch(record -> converter.isRespelled(record.getReferenceIndex()))
                ? withoutReference(compression, gzip)
                : compression;
    }

    /**
     * Returns a copy of the header that declares that no reference is needed. It is for contigs whose FASTA has
     * letters, such as U or X, that the index does not keep: the slice's reference MD5 cannot be computed for them.
     */
    private static CompressionHeader withoutReference(CompressionHeader header, ExternalCompressor gzip) {
        CompressionHeader copy = new CompressionHeader(header.getEncodingMap(), header.isAPDelta(), true, false);
        copy.setTagIdDictionary(header.getTagIDDictionary());
        copy.setSubstitutionMatrix(header.getSubstitutionMatrix());
        header.getTagEncodingMap().forEach((tag, encoding) -> copy.addTagEncoding(tag, gzip, encoding));
        return copy;
    }

    private static List<CramContainer.Span> spans(List<CRAMCompressionRecord> records) {
        List<CramContainer.Span> spans = new ArrayList<>();
        for (CRAMCompressionRecord record : records) {
            int start = record.getAlignmentStart();
            int end = Math.max(start, record.getAlignmentEnd());
            if (!spans.isEmpty() && spans.getLast().contig() == record.getReferenceIndex()) {
                CramContainer.Span last = spans.removeLast();
                start = last.start();
                end = Math.max(end, last.end());
            }
            spans.add(new CramContainer.Span(record.getReferenceIndex(), start, end));
        }
        return spans;
    }

    /**
     * Returns {@code length} reference letters from the 0-based {@code start} of a contig, or fewer if the contig ends
     * first.
     */
    static byte[] letters(PackedText text, int contig, int start, int length) {
        byte[] letters =
                new byte[(int) Math.min(Math.max(length, 0), text.contigs().length(contig) - start)];
        text.copyLetters(text.contigs().start(contig) + start, letters.length, letters, 0);
        return letters;
    }

    private record PackedReference(PackedText text) implements CRAMReferenceSource {
        @Override
        public byte[] getReferenceBases(SAMSequenceRecord contig, boolean tryNameVariants) {
            return getReferenceBasesByRegion(contig, 0, contig.getSequenceLength());
        }

        @Override
        public byte[] getReferenceBasesByRegion(SAMSequenceRecord contig, int start, int length) {
            return letters(text, contig.getSequenceIndex(), start, length);
        }
    }
}
