package dev.tammar.io.internal.output;

import static dev.tammar.io.internal.IoFixtures.assertRefused;
import static dev.tammar.io.internal.IoFixtures.utf8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.memory.PageCache;
import dev.tammar.testkit.Peers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SinkTest {
    @TempDir
    Path folder;

    private static void write(Path path, String text) {
        try (Sink sink = Sink.open(path, List.of())) {
            sink.write(utf8(text));
            sink.commit();
        }
    }

    @Test
    void keepsTheOldFileUntilTheCommit() throws IOException {
        Path file = Files.writeString(folder.resolve("out"), "old");
        try (Sink sink = Sink.open(file, List.of())) {
            sink.write(new byte[1 << 20]);
        }
        assertEquals("old", Files.readString(file));
        assertArrayEquals(new String[] {"out"}, folder.toFile().list());
        write(file, "new".repeat(100_000));
        assertEquals("new".repeat(100_000), Files.readString(file));
    }

    @Test
    void aFileEndsWithItsBytesHoweverManyWereExpected() throws IOException, InterruptedException {
        Path file = folder.resolve("out");
        try (Sink sink = Sink.open(file, List.of())) {
            for (int worker = 0; worker < Sink.THREADS_PER_WRITER; worker++) {
                Thread.ofPlatform().start(() -> sink.expect(0)).join();
            }
            sink.expect(PageCache.LEAST_FILE_BYTES - 1);
            sink.write(utf8("before "));
            sink.flush();
            sink.expect(1000);
            sink.write(utf8("after"));
            sink.commit();
        }
        assertEquals("before after", Files.readString(file));
    }

    @Test
    void writesThroughSymbolicLinks() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
        for (String text : List.of("dangling", "existing")) {
            write(link, text);
            assertTrue(Files.isSymbolicLink(link));
            assertEquals(text, Files.readString(folder.resolve("target")));
        }
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertRefused(() -> write(loop, ""), "symbolic links");
    }

    @Test
    void writesAFifoDirectly() throws IOException, InterruptedException {
        Path fifo = folder.resolve("fifo");
        Peers.output("mkfifo", fifo);
        Thread writer = Thread.ofPlatform().start(() -> write(fifo, "rows"));
        try (InputStream reader = Files.newInputStream(fifo)) {
            assertArrayEquals(utf8("rows"), reader.readNBytes(5));
        }
        writer.join();
        assertFalse(Files.isRegularFile(fifo));
    }

    @Test
    void tellsAFullDiskFromAClosedPipe() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream stream = Channels.newOutputStream(pipe.sink());
                Sink sink = Sink.of("pipe", stream)) {
            assertThrows(ClosedPipeException.class, () -> sink.write(new byte[1 << 20]));
        }
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full), "this system has no /dev/full");
        TammarException failure = assertThrows(TammarException.class, () -> write(full, "x"));
        assertFalse(failure instanceof ClosedPipeException);
        assertTrue(failure.getMessage().startsWith("/dev/full: cannot write"));
    }

    @Test
    void refusesAnInputUnderAnyNameAndAFolder() throws IOException {
        Path input = Files.writeString(folder.resolve("reads.fq"), "reads");
        Path link = Files.createSymbolicLink(folder.resolve("link"), input);
        assertRefused(() -> Sink.open(link, List.of(folder.resolve("absent"), input)), "link", "also an input");
        assertRefused(() -> write(folder, ""), "folder");
    }

    @Test
    void keepsNamesTextInTables() {
        ByteList text = new ByteList();
        TableRows rows = TableRows.tsv(text);
        rows.header("name", "strand");
        rows.name("=1+1")
                .name("-x")
                .name("a=b\tc")
                .name("")
                .strand(true)
                .number(-3)
                .endRow();
        TableRows.verbatim(text).name("@c").number(0).endRow();
        assertEquals("name\tstrand\n'=1+1\t'-x\ta=b c\t\t-\t-3\n@c\t0\n", text.toString());
    }
}
