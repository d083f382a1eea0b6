package dev.tammar.io.internal.input;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static dev.tammar.io.internal.IoFixtures.bgzipWithoutEndBlock;
import static dev.tammar.io.internal.IoFixtures.compress;
import static dev.tammar.io.internal.IoFixtures.input;
import static dev.tammar.io.internal.IoFixtures.join;
import static dev.tammar.io.internal.IoFixtures.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.io.internal.IoFixtures;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.fasta.GenomeReader;
import dev.tammar.io.internal.fasta.SequenceReader;
import dev.tammar.io.internal.reads.ReadChunk;
import dev.tammar.io.internal.reads.ReadOptions;
import dev.tammar.io.internal.reads.ReadSource;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GzipEndTest {
    private static final String FASTA = ">a\nACGTTGCA\nGGAT\n";

    private final IoFixtures.Warnings progress = new IoFixtures.Warnings();

    private long genomeLetters(byte[] file) {
        try (Input input = input(file);
                TextBuilder text = new TextBuilder()) {
            GenomeReader.read(SequenceReader.ofGenome(input), "g", text, progress);
            return text.length() - 1;
        }
    }

    private static int reads(byte[] file) {
        ReadChunk chunk = new ReadChunk();
        ReadBatch batch = new ReadBatch();
        int count = 0;
        try (ReadSource source = ReadSource.open(input(file), null, ReadOptions.DEFAULT, Progress.NONE)) {
            for (; source.fill(chunk); count += batch.size()) {
                source.parse(chunk, batch);
            }
        }
        return count;
    }

    @Test
    void aGenomeWithNoEndBlockIsReadWithOneNotice() {
        assertEquals(12, genomeLetters(bgzipWithoutEndBlock(FASTA)));
        assertEquals(1, progress.notes.size());
        assertEquals(14, genomeLetters(join(compress("gzip", utf8(FASTA)), bgzipWithoutEndBlock("AC\n"))));
        assertEquals(14, genomeLetters(join(bgzipWithoutEndBlock(FASTA), compress("gzip", utf8("AC\n")))));
        assertEquals(2, progress.notes.size());
        assertEquals(List.of(), progress.heard);
    }

    @Test
    void fastaThatEndsInsideALineOrWithAFullBlockIsCutShort() {
        assertRefused(() -> genomeLetters(bgzipWithoutEndBlock(FASTA.strip())), "in: ", "end-of-file block");
        assertRefused(() -> reads(bgzipWithoutEndBlock(FASTA.strip())), "end-of-file block");
        String fullBlock = ">a\n" + "A".repeat(Bgzf.BLOCK_DATA_BYTES - 4) + "\n";
        assertRefused(() -> genomeLetters(bgzipWithoutEndBlock(fullBlock)), "end-of-file block");
    }

    @Test
    void fastqWithNoEndBlockIsReadOnlyIfItsLastRecordIsWhole() {
        String record = "@r\nACGT\n+\nIIII\n";
        for (int length = 1; length < record.length() - 1; length++) {
            byte[] cut = bgzipWithoutEndBlock(record + record.substring(0, length));
            assertRefused(() -> reads(cut), "record 2", "truncated");
        }
        assertEquals(2, reads(bgzipWithoutEndBlock(record + record.strip())));
        assertEquals(9001, reads(join(bgzipWithoutEndBlock(record.repeat(9000)), bgzipWithoutEndBlock(record))));
    }

    @Test
    void bamNeedsItsEndBlock() {
        String empty = "BAM\001" + "\0".repeat(8);
        assertEquals(0, reads(compress("bgzip", utf8(empty))));
        assertRefused(() -> reads(bgzipWithoutEndBlock(empty)), "end-of-file block");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\0\0\0\0\0\0\0\0\0", "\032", "HTTP/1.1 200 OK\n", "\0\0\0\001\037\213\0"})
    void trailingBytesGetAWarning(String trailer) {
        for (String format : List.of("gzip", "bgzip")) {
            byte[] bytes = trailer.getBytes(StandardCharsets.ISO_8859_1);
            assertEquals(12, genomeLetters(join(compress(format, utf8(FASTA)), bytes)));
            progress.assertOne("in: ", "(" + bytes.length + " trailing byte");
        }
    }

    /** Checks that trailing bytes are still counted when the data is far larger than the read buffers. */
    @Test
    void trailingBytesOfALongFileAreCounted() {
        byte[] gzip = compress(
                "gzip", utf8(">a\n" + new SequenceBuilder(1).random(1_200_000).build()));
        assertEquals(1_200_000, genomeLetters(join(gzip, new byte[600_000])));
        progress.assertOne("600,000 trailing bytes");
    }

    @Test
    void trailingBytesThatHideAMemberAreRefused() {
        for (String format : List.of("gzip", "bgzip")) {
            byte[] member = compress(format, utf8(FASTA));
            assertRefused(() -> genomeLetters(join(member, utf8("\n"), member)), "in: ", "damaged");
        }
    }
}
