package dev.tammar.io.internal.cram;

import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.Words;
import dev.tammar.io.internal.input.Input;
import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.cram.build.CRAMReferenceRegion;
import htsjdk.samtools.cram.encoding.CRAMCodec;
import htsjdk.samtools.cram.encoding.EncodingFactory;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.CompressorCache;
import htsjdk.samtools.cram.structure.DataSeriesType;
import htsjdk.samtools.cram.structure.EncodingDescriptor;
import htsjdk.samtools.cram.structure.ReadTag;
import htsjdk.samtools.cram.structure.Slice;
import htsjdk.samtools.cram.structure.SliceBlocksReadStreams;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Decodes CRAM slices, one at a time, into BAM records that have only a name, flags, bases, qualities and tags. */
final class SliceDecoder {
    /** BAM's four-bit base code for each ASCII letter, upper or lower case. */
    private static final byte[] CODES = new byte[256];

    static {
        for (int letter = 0; letter < CODES.length; letter++) {
            int code = BamLayout.LETTERS.indexOf(Character.toUpperCase(letter));
            CODES[letter] = (byte) (code < 0 ? BamLayout.LETTERS.indexOf('N') : code);
        }
    }

    private final Input input;
    private final SAMFileHeader header;
    private final CRAMReferenceRegion reference;
    private final CompressorCache compressors = new CompressorCache();

    /**
     * Readers of the raw values of the current slice's array tags, by tag id. htsjdk's parsed arrays lose whether they
     * are signed.
     */
    private final Map<Integer, CRAMCodec<byte[]>> arrays = new HashMap<>();

    /** The decoded size of the previous slice, used to size the buffer for the next. */
    private int lastSliceBytes;

    SliceDecoder(Input input, SAMFileHeader header, CramReference bases) {
        this.input = input;
        this.header = header;
        reference = new CRAMReferenceRegion(bases, header.getSequenceDictionary());
    }

    /** Decodes a slice into one row per record, each in BAM encoding with its size field. */
    ByteColumn decode(Slice slice) {
        List<CRAMCompressionRecord> decoded = slice.deserializeCRAMRecords(compressors, ValidationStringency.SILENT);
        slice.normalizeCRAMRecords(decoded, reference);
        openArrays(slice);
        ByteColumn records = new ByteColumn();
        records.bytes().reserve(lastSliceBytes + lastSliceBytes / 16);
        for (CRAMCompressionRecord record : decoded) {
            appendAsBam(record, records.bytes());
            records.endRow();
        }
        lastSliceBytes = records.bytes().size();
        return records;
    }

    private void openArrays(Slice slice) {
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

    private void appendAsBam(CRAMCompressionRecord record, ByteList target) {
        byte[] name = record.getReadName().getBytes(StandardCharsets.UTF_8);
        if (name.length > Limits.READ_NAME_BYTES) {
            throw input.error("SAM allows no name that is longer than 254 bytes; rename the reads");
        }
        byte[] bases = record.getReadBases();
        byte[] fixed = new byte[BamLayout.NAME];
        fixed[BamLayout.NAME_LENGTH] = (byte) (name.length + 1);
        Words.putShort(fixed, BamLayout.FLAGS, record.getBAMFlags());
        Words.putInt(fixed, BamLayout.READ_LENGTH, bases.length);
        int start = target.size();
        target.add(fixed);
        target.add(name);
        target.add(0);
        addBases(bases, target);
        addQualities(record.getQualityScores(), bases.length, target);
        for (ReadTag tag : Objects.requireNonNullElse(record.getTags(), List.<ReadTag>of())) {
            target.add(tag.keyType3Bytes.getBytes(StandardCharsets.US_ASCII));
            target.add(value(tag));
        }
        if (record.getReadGroupID() != CRAMCompressionRecord.NO_READGROUP_ID) {
            String id = header.getReadGroups().get(record.getReadGroupID()).getId();
            target.add(("RGZ" + id + "\0").getBytes(StandardCharsets.UTF_8));
        }
        Words.putInt(target.array(), start, target.size() - start - Integer.BYTES);
    }

    private static void addBases(byte[] bases, ByteList target) {
        byte[] packed = target.reserve((bases.length + 1) / 2);
        int at = target.size();
        for (int i = 0; i < bases.length; i += 2) {
            packed[at++] =
                    (byte) ((CODES[bases[i] & 0xFF] << 4) | (i + 1 < bases.length ? CODES[bases[i + 1] & 0xFF] : 0));
        }
        target.setSize(at);
    }

    private static void addQualities(byte[] qualities, int length, ByteList target) {
        if (qualities.length > 0) {
            target.add(qualities, 0, length);
        } else {
            Arrays.fill(target.reserve(length), target.size(), target.size() + length, BamLayout.NO_QUALITY);
            target.setSize(target.size() + length);
        }
    }

    private byte[] value(ReadTag tag) {
        CRAMCodec<byte[]> array = arrays.get(tag.keyType3BytesAsInt);
        if (array == null) {
            // htsjdk parses a small value of type I as an Integer, which it then refuses to write as type I. Write it
            // as type i, which has the same bytes.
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
}
