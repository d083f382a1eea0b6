package dev.tammar.index.internal.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;

/** A file's attributes at the time it was mapped. They reveal later writes, which would show through the mapping. */
record MappedFile(Path path, BasicFileAttributes before) {
    static MappedFile of(Path path) throws IOException {
        return new MappedFile(path, Files.readAttributes(path, BasicFileAttributes.class));
    }

    /**
     * Returns whether the file was modified in place. Deleting it or renaming another over it does not affect the
     * mapping.
     */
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
