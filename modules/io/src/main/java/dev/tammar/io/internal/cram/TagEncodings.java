package dev.tammar.io.internal.cram;

import htsjdk.samtools.cram.common.MutableInt;
import htsjdk.samtools.cram.compression.ExternalCompressor;
import htsjdk.samtools.cram.encoding.ByteArrayLenEncoding;
import htsjdk.samtools.cram.encoding.CRAMEncoding;
import htsjdk.samtools.cram.encoding.core.CanonicalHuffmanIntegerEncoding;
import htsjdk.samtools.cram.encoding.external.ByteArrayStopEncoding;
import htsjdk.samtools.cram.encoding.external.ExternalByteArrayEncoding;
import htsjdk.samtools.cram.encoding.external.ExternalIntegerEncoding;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.CompressionHeader;
import htsjdk.samtools.cram.structure.ReadTag;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Declares a container's tags in its CRAM compression header. htsjdk would do so itself, but would allocate 5 MB of
 * tables per tag to try codecs that CRAM 3.0 lacks. So the tags are hidden from it, and added afterwards.
 */
final class TagEncodings {
    private TagEncodings() {}

    /**
     * Calls {@code factory} while the records' tags are removed, restores the tags, and returns the header with their
     * encodings added.
     */
    static CompressionHeader header(
            List<CRAMCompressionRecord> records, Supplier<CompressionHeader> factory, ExternalCompressor compressor) {
        List<List<ReadTag>> tags = records.stream()
                .map(record -> List.copyOf(Objects.requireNonNullElse(record.getTags(), List.of())))
                .toList();
        records.stream()
                .map(CRAMCompressionRecord::getTags)
                .filter(Objects::nonNull)
                .forEach(List::clear);
        CompressionHeader header = factory.get();

        Map<List<String>, MutableInt> dictionary = new LinkedHashMap<>();
        for (int i = 0; i < records.size(); i++) {
            CRAMCompressionRecord record = records.get(i);
            tags.get(i).forEach(tag -> record.getTags().add(tag));
            List<String> keys =
                    tags.get(i).stream().map(tag -> tag.keyType3Bytes).toList();
            MutableInt line = new MutableInt();
            line.value = dictionary.size();
            record.setTagIdsIndex(dictionary.computeIfAbsent(keys, _ -> line));
        }
        header.setTagIdDictionary(dictionary.keySet().stream()
                .map(keys -> keys.stream()
                        .map(key -> key.getBytes(StandardCharsets.US_ASCII))
                        .toArray(byte[][]::new))
                .toArray(byte[][][]::new));
        dictionary.keySet().stream().flatMap(List::stream).distinct().forEach(key -> {
            int id = ReadTag.nameType3BytesToInt(key.substring(0, 2), key.charAt(2));
            header.addTagEncoding(id, compressor, encoding(id, key.charAt(2)).toEncodingDescriptor());
        });
        return header;
    }

    private static CRAMEncoding<byte[]> encoding(int id, char type) {
        return switch (type) {
            case 'A', 'c', 'C' -> ofSize(id, Byte.BYTES);
            case 's', 'S' -> ofSize(id, Short.BYTES);
            case 'i', 'I', 'f' -> ofSize(id, Integer.BYTES);
            case 'Z', 'H' -> new ByteArrayStopEncoding((byte) '\t', id);
            default -> new ByteArrayLenEncoding(new ExternalIntegerEncoding(id), new ExternalByteArrayEncoding(id));
        };
    }

    /**
     * Returns the encoding for tag values that are always {@code bytes} long. The length is a Huffman code with one
     * symbol, so it takes no space.
     */
    private static CRAMEncoding<byte[]> ofSize(int id, int bytes) {
        return new ByteArrayLenEncoding(
                new CanonicalHuffmanIntegerEncoding(new int[] {bytes}, new int[] {0}),
                new ExternalByteArrayEncoding(id));
    }
}
