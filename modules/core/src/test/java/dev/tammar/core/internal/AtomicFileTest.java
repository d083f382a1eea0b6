package dev.tammar.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.TammarException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static void write(AtomicFile file, String text) throws IOException {
        file.channel().write(StandardCharsets.UTF_8.encode(text));
    }

    @Test
    void theOldFileStaysUntilTheCommit() throws IOException {
        Path target = Files.writeString(folder.resolve("out"), "old");
        try (AtomicFile file = AtomicFile.create(target)) {
            write(file, "new");
            assertEquals("old", Files.readString(target));
            file.commit();
        }
        assertEquals("new", Files.readString(target));
        assertEquals(List.of(target), files());
    }

    @Test
    void closingWithoutACommitLeavesNothing() throws IOException {
        try (AtomicFile file = AtomicFile.create(folder.resolve("out"))) {
            write(file, "part");
        }
        assertEquals(List.of(), files());
    }

    @Test
    void twoWritersOfOneNameBothSucceed() throws IOException {
        Path target = folder.resolve("out");
        try (AtomicFile first = AtomicFile.create(target);
                AtomicFile second = AtomicFile.create(target)) {
            write(first, "the first");
            write(second, "second");
            first.commit();
            second.commit();
        }
        assertEquals("second", Files.readString(target));
    }

    @Test
    void aFolderOrAMissingParentIsRefusedByName() {
        for (Path target : List.of(folder, folder.resolve("missing/out"))) {
            String message = assertThrows(TammarException.class, () -> AtomicFile.create(target))
                    .getMessage();
            assertTrue(message.startsWith(target + ": cannot write"), message);
        }
    }

    @Test
    void keepsTheModeOfTheFileThatItReplaces() throws IOException {
        var mode = PosixFilePermissions.fromString("rw-r-----");
        Path target = Files.setPosixFilePermissions(Files.createFile(folder.resolve("private")), mode);
        try (AtomicFile file = AtomicFile.create(target)) {
            file.commit();
        }
        assertEquals(mode, Files.getPosixFilePermissions(target));
    }
}
