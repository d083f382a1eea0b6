package dev.tammar.api.fuzz;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexVerifier;
import dev.tammar.testkit.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The fuzz target for index files. Checksums catch nearly every change, so each input is also tried with its checksums
 * corrected. Verification must then refuse it, or else its names, sequence and q-mer table must be safe to use.
 */
public final class IndexFuzzer {
    private static final int SECTION_COUNT = 12;
    private static final int FIRST_EXTENT = 48;
    private static final int EXTENT_BYTES = 24;

    private IndexFuzzer() {}

    static List<byte[]> seeds() throws IOException {
        return List.of(Files.readAllBytes(SharedFiles.inProject("modules/cli/src/test/resources/format-1.index")));
    }

    public static void fuzzerTestOneInput(byte[] data) {
        check(data);
        check(sealed(data));
    }

    private static void check(byte[] file) {
        try (Index index = Index.read(new ByteArrayInputStream(file), "in", Sizes.MIB)) {
            IndexVerifier.verify(index, 1, Progress.NONE);
            use(index);
        } catch (TammarException _) {
            // Refusing the file is a correct outcome.
        }
    }

    private static void use(Index index) {
        Contigs contigs = index.text().contigs();
        for (int contig = 0; contig < contigs.count(); contig++) {
            int length = (int) contigs.length(contig);
            index.text().copyLetters(contigs.start(contig), length, new byte[length], 0);
            contigs.uniqueName(contig);
            ContigDigests.of(index.text(), contig);
            contigs.genomeName(contigs.genomeOf(contig));
        }
        for (String pattern : List.of("A", "CAGAGA", "GATTACA".repeat(4), "T".repeat(40))) {
            index.newSearch().find(PackedQuery.of(pattern));
        }
    }

    /**
     * Returns a copy of an index file with correct checksums for the header, and for each section that lies inside the
     * file.
     */
    private static byte[] sealed(byte[] data) {
        ByteBuffer file = ByteBuffer.wrap(data.clone()).order(ByteOrder.LITTLE_ENDIAN);
        long sections = data.length < FIRST_EXTENT ? 0 : Integer.toUnsignedLong(file.getInt(SECTION_COUNT));
        long headerBytes = padded(FIRST_EXTENT + sections * EXTENT_BYTES + Integer.BYTES);
        if (headerBytes <= data.length) {
            for (int extent = FIRST_EXTENT; extent < FIRST_EXTENT + sections * EXTENT_BYTES; extent += EXTENT_BYTES) {
                file.putInt(extent + 4, checksum(file, file.getLong(extent + 8), padded(file.getLong(extent + 16))));
            }
            file.putInt((int) headerBytes - Integer.BYTES, checksum(file, 0, headerBytes - Integer.BYTES));
        }
        return file.array();
    }

    private static long padded(long bytes) {
        return (bytes + 63) & -64;
    }

    private static int checksum(ByteBuffer file, long offset, long bytes) {
        CRC32C crc = new CRC32C();
        if (offset >= 0 && bytes >= 0 && bytes <= file.capacity() - offset) {
            crc.update(file.slice((int) offset, (int) bytes));
        }
        return (int) crc.getValue();
    }
}
