package dev.tammar.io.internal.cram;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Input;
import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.cram.build.CRAMReferenceRegion;
import htsjdk.samtools.cram.build.CramIO;
import htsjdk.samtools.cram.common.CRAMVersion;
import htsjdk.samtools.cram.encoding.CRAMCodec;
import htsjdk.samtools.cram.encoding.EncodingFactory;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.CompressorCache;
import htsjdk.samtools.cram.structure.Container;
import htsjdk.samtools.cram.structure.CramHeader;
import htsjdk.samtools.cram.structure.DataSeriesType;
import htsjdk.samtools.cram.structure.EncodingDescriptor;
import htsjdk.samtools.cram.structure.ReadTag;
import htsjdk.samtools.cram.structure.Slice;
import htsjdk.samtools.cram.structure.SliceBlocksReadStreams;
import htsjdk.samtools.util.Log;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Decodes CRAM a slice at a time, into BAM records that have only a name, flags, bases, qualities and tags. */
public final class CramDecoder {
    private final Input input;
    private final InputStream bytes;
    private final CRAMVersion version;
    private final SAMFileHeader header;
    private final CRAMReferenceRegion reference;
    private final CompressorCache compressors = new CompressorCache();
    private final ArrayDeque<Slice> slices = new ArrayDeque<>();
    private final ArrayDeque<CRAMCompressionRecord> records = new ArrayDeque<>();

    /** For each array tag of the slice, its values as they are stored: htsjdk's own forget whether they are signed. */
    private final Map<Integer, CRAMCodec<byte[]>> arrays = new HashMap<>();

    private boolean ended;

    /** Reads the header. Mapped records take their bases from {@code genome}. */
    public CramDecoder(Input input, PackedText genome) {
        Log.setGlobalLogLevel(Log.LogLevel.ERROR);
        this.input = input;
        bytes = new BufferedInputStream(input.content(), 1 << 16);
        CramHeader definition = guarded(() -> CramIO.readCramHeader(bytes));
        version = definition.getCRAMVersion();
        header = guarded(() -> Container.readSAMFileHeaderContainer(version, bytes, null));
        boolean isOurs = Words.startsWith(definition.getId(), 0, CramEncoder.FILE_ID + "\0");
        reference = new CRAMReferenceRegion(new CramReference(input, genome, isOurs), header.getSequenceDictionary());
    }

    /** The lines of its SAM header. */
    public Stream<String> headerLines() {
        return header.getSAMString().lines();
    }

    /** Replaces the target with the next record, from its leading size on; false at the end of the file. */
    public boolean next(ByteList target) {
        return guarded(() -> {
            while (records.isEmpty() && !ended) {
                if (slices.isEmpty()) {
                    readContainer();
                } else {
                    decode(slices.remove());
                }
            }
            if (!ended) {
                spell(records.remove(), target);
            }
            return !ended;
        });
    }

    private void readContainer() {
        if (isAtEnd()) {
            throw truncated();
        }
        Container container = new Container(version, bytes, 0);
        slices.addAll(container.getSlices());
        ended = container.isEOF();
        if (ended && !isAtEnd()) {
            throw input.error(
                    "more follows the end of the CRAM; join CRAM files with samtools cat, or list them with commas");
        }
    }

    private void decode(Slice slice) {
        List<CRAMCompressionRecord> decoded = slice.deserializeCRAMRecords(compressors, ValidationStringency.SILENT);
        slice.normalizeCRAMRecords(decoded, reference);
        records.addAll(decoded);
        arrays.clear();
        Map<Integer, EncodingDescriptor> encodings =
                new HashMap<>(slice.getCompressionHeader().getTagEncodingMap());
        encodings.keySet().removeIf(id -> (id & 0xFF) != 'B');
        if (!encodings.isEmpty()) {
            SliceBlocksReadStreams blocks = new SliceBlocksReadStreams(slice.getSliceBlocks(), compressors);
            encodings.forEach((id, encoding) -> arrays.put(
                    id,
                    EncodingFactory.<byte[]>createCRAMEncoding(DataSeriesType.BYTE_ARRAY, encoding)
                            .buildReadCodec(blocks)));
        }
    }

    private void spell(CRAMCompressionRecord record, ByteList target) {
        byte[] name = record.getReadName().getBytes(StandardCharsets.UTF_8);
        if (name.length > Limits.READ_NAME_BYTES) {
            throw input.error("SAM allows no name that is longer than 254 bytes; rename the reads");
        }
        byte[] bases = record.getReadBases();
        byte[] fixed = new byte[BamLayout.NAME];
        fixed[BamLayout.NAME_LENGTH] = (byte) (name.length + 1);
        Words.putShort(fixed, BamLayout.FLAGS, record.getBAMFlags());
        Words.putInt(fixed, BamLayout.READ_LENGTH, bases.length);
        target.clear();
        target.add(fixed);
        target.add(name);
        target.add(0);
        for (int i = 0; i < bases.length; i += 2) {
            target.add((code(bases[i]) << 4) | (i + 1 < bases.length ? code(bases[i + 1]) : 0));
        }
        byte[] qualities = record.getQualityScores();
        for (int i = 0; i < bases.length; i++) {
            target.add(qualities.length == 0 ? BamLayout.NO_QUALITY : qualities[i]);
        }
        for (ReadTag tag : Objects.requireNonNullElse(record.getTags(), List.<ReadTag>of())) {
            target.add(tag.keyType3Bytes.getBytes(StandardCharsets.US_ASCII));
            target.add(value(tag));
        }
        if (record.getReadGroupID() != CRAMCompressionRecord.NO_READGROUP_ID) {
            String id = header.getReadGroups().get(record.getReadGroupID()).getId();
            target.add(("RGZ" + id + "\0").getBytes(StandardCharsets.UTF_8));
        }
        Words.putInt(target.array(), 0, target.size() - Integer.BYTES);
    }

    private static int code(byte letter) {
        int code = BamLayout.LETTERS.indexOf(Character.toUpperCase(letter));
        return code < 0 ? BamLayout.LETTERS.indexOf('N') : code;
    }

    private byte[] value(ReadTag tag) {
        CRAMCodec<byte[]> array = arrays.get(tag.keyType3BytesAsInt);
        if (array == null) {
            // htsjdk reads a small unsigned number as a signed one, which it then cannot write.
            return tag.keyType3Bytes.charAt(2) == 'I'
                    ? ReadTag.writeSingleValue((byte) 'i', tag.getValue(), false)
                    : tag.getValueAsByteArray();
        }
        byte[] stored = array.read();
        byte[] signed = tag.getValueAsByteArray();
        if (!Arrays.equals(stored, 1, stored.length, signed, 1, signed.length)) {
            throw input.error("its " + tag.getKey() + " tags share a block with other data; convert the CRAM to BAM");
        }
        return stored;
    }

    /** htsjdk reports damage with any exception at all, and believes a damaged length until the heap refuses it. */
    private <T> T guarded(Supplier<T> step) {
        try {
            return step.get();
        } catch (TammarException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError e) {
            TammarException fault = isAtEnd()
                    ? truncated()
                    : input.error("the CRAM is damaged, of a version past 3.1, or written against another reference;"
                            + " get it again, or convert it with samtools fastq");
            fault.addSuppressed(e);
            throw fault;
        }
    }

    private boolean isAtEnd() {
        try {
            bytes.mark(1);
            boolean atEnd = bytes.read() < 0;
            bytes.reset();
            return atEnd;
        } catch (IOException e) {
            throw Failures.reading(input.name(), e);
        }
    }

    private TammarException truncated() {
        return input.error("the CRAM is truncated; copy or download it again");
    }
}
