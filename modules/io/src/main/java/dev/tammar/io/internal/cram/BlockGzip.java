package dev.tammar.io.internal.cram;

import htsjdk.samtools.cram.compression.ExternalCompressor;
import htsjdk.samtools.cram.compression.GZIPExternalCompressor;
import htsjdk.samtools.cram.structure.CRAMCodecModelContext;
import htsjdk.samtools.cram.structure.block.BlockCompressionMethod;
import java.util.HexFormat;

/**
 * Wraps htsjdk's gzip compressor to work around a bug: for an empty block it writes no deflate stream, and Picard then
 * cannot read the CRAM.
 */
final class BlockGzip extends ExternalCompressor {
    /**
     * A valid gzip member with no data, in hex: the header, one empty final deflate block, and a zero checksum and
     * length.
     */
    private static final String EMPTY_MEMBER = "1f8b08000000000000ff" + "0300" + "0000000000000000";

    private final ExternalCompressor gzip;

    BlockGzip(int level) {
        super(BlockCompressionMethod.GZIP);
        gzip = new GZIPExternalCompressor(level);
    }

    @Override
    public byte[] compress(byte[] data, CRAMCodecModelContext context) {
        return data.length == 0 ? HexFormat.of().parseHex(EMPTY_MEMBER) : gzip.compress(data, context);
    }

    @Override
    public byte[] uncompress(byte[] data) {
        return gzip.uncompress(data);
    }
}
