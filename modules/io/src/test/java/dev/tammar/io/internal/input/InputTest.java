package dev.tammar.io.internal.input;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static dev.tammar.io.internal.IoFixtures.bgzipWithoutEndBlock;
import static dev.tammar.io.internal.IoFixtures.compress;
import static dev.tammar.io.internal.IoFixtures.input;
import static dev.tammar.io.internal.IoFixtures.join;
import static dev.tammar.io.internal.IoFixtures.trickle;
import static dev.tammar.io.internal.IoFixtures.utf8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.io.internal.fasta.SequenceReader;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputTest {
    private static final String SMALL = ">é𝄞 x\nACGT\n\nTTGA\n";

    private static String text(Input input) {
        try (input) {
            ByteList text = new ByteList();
            for (int count = -1; count != 0; text.setSize(text.size() + count)) {
                count = input.readText(text.reserve(5000), text.size(), text.size() + 5000);
            }
            return text.toString();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "gzip", "bgzip", "bzip2", "xz", "zstd"})
    void readsJoinedMembersWholeOrFromASlowPipe(String format) {
        String large = new SequenceBuilder(1).random(1000).build().repeat(format.equals("bzip2") ? 20 : 3000);
        byte[] small = compress(format, utf8(SMALL));
        assertEquals(large + SMALL, text(input(join(compress(format, utf8(large)), small))));
        assertEquals(SMALL + SMALL, text(trickle(join(small, compress(format, new byte[0]), small))));
    }

    @Test
    void readsMixedNestedAndPaddedGzip() {
        byte[] gzip = compress("gzip", utf8(SMALL));
        byte[] bgzip = compress("bgzip", utf8(SMALL));
        assertEquals(SMALL.repeat(3), text(input(join(bgzip, gzip, bgzip, new byte[500]))));
        assertEquals(SMALL, text(input(compress("gzip", bgzip))));
        assertRefused(() -> text(input(join(gzip, new byte[9], gzip))), "damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "bgzip", "bzip2", "xz", "zstd"})
    void refusesEveryTruncationOfAFirstOrLaterMember(String format) {
        byte[] member = compress(format, utf8(SMALL));
        for (int length = 1; length < member.length; length++) {
            byte[] cut = Arrays.copyOf(member, length);
            if (Arrays.equals(cut, bgzipWithoutEndBlock(SMALL))) {
                Input whole = input(join(member, cut));
                assertEquals(SMALL + SMALL, text(whole));
                assertRefused(whole::requireEndBlock, "in: ", "again");
                continue;
            }
            assertRefused(() -> text(input(join(member, cut))), "in: ", "again");
            assertRefused(() -> SequenceReader.ofGenome(input(cut)), "in: ");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "bgzip", "bzip2", "xz", "zstd"})
    void neverGivesOtherTextForAFlippedByte(String format) {
        byte[] member = compress(format, utf8(SMALL));
        int refusals = 0;
        for (int at = member.length; at < 2 * member.length; at++) {
            byte[] damaged = join(member, member);
            damaged[at] ^= 0x10;
            try {
                assertEquals(SMALL + SMALL, text(input(damaged)), "byte " + at);
            } catch (TammarException _) {
                refusals++;
            }
        }
        assertTrue(refusals > member.length / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void undoesEncodingsMarksAndLineEnds(String charset) {
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                byte[] bytes = (mark + ">a\n" + SMALL).replace("\n", lineEnd).getBytes(Charset.forName(charset));
                assertEquals(">a\n" + SMALL, text(input(bytes)));
                assertEquals(">a\n" + SMALL, text(trickle(bytes)));
            }
        }
    }

    @Test
    void showsObserversEveryRawByteOfAFifoAfterAPeek(@TempDir Path folder) throws IOException {
        Path fifo = folder.resolve("my reads.txt");
        Peers.output("mkfifo", fifo);
        byte[] gzip = compress("gzip", utf8(SMALL));
        Thread.ofPlatform().start(() -> {
            try {
                Files.write(fifo, gzip);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Input input = Input.open(fifo, 1);
        assertArrayEquals(Arrays.copyOf(gzip, 8), input.peekRaw(8));
        ByteArrayOutputStream seen = new ByteArrayOutputStream();
        input.observe(seen::write);
        assertEquals(Progress.UNKNOWN, input.size());
        assertEquals(SMALL, text(input));
        assertArrayEquals(gzip, seen.toByteArray());
    }

    @Test
    void refusesFoldersAndMissingFiles(@TempDir Path folder) {
        assertRefused(() -> Input.open(folder, 1), folder.toString(), "folder");
        assertRefused(() -> Input.open(folder.resolve("x.fa"), 1), "x.fa", "no such file");
    }

    @Test
    void byteOrderMarksGoWhereverAReadEnds() {
        for (int size = 1; size < 8; size++) {
            Input input = input("\uFEFFa\r\n\uFEFF\uFF21b\uFEFF");
            byte[] text = new byte[20];
            int end = 0;
            for (int count; (count = input.readText(text, end, end + size)) > 0; ) {
                end += count;
            }
            assertEquals("a\n\uFF21b", Text.decode(text, 0, end));
        }
    }
}
