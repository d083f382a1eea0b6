package dev.tammar.index.internal.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;

/** A file as it was when it was mapped. A mapping shows every later write to it. */
record MappedFile(Path path, BasicFileAttributes before) {
    static MappedFile of(Path path) throws IOException {
        return new MappedFile(path, Files.readAttributes(path, BasicFileAttributes.class));
    }

    /** A file that was deleted, or replaced by a rename, lives on unchanged for as long as it is mapped. */
    boolean wasWritten() {
        try {
            BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
            return Objects.equals(now.fileKey(), before.fileKey())
                    && (now.size() != before.size() || !now.lastModifiedTime().equals(before.lastModifiedTime()));
        } catch (IOException _) {
            return false;
        }
    }
}
