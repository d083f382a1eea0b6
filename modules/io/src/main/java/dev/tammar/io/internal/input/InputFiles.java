package dev.tammar.io.internal.input;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Checks input paths without opening them, so that a wrong command fails at once. */
public final class InputFiles {
    private InputFiles() {}

    public static boolean isStandardInput(Path path) {
        return path.toString().equals(Input.STANDARD_INPUT);
    }

    /** Whether the path is a regular file, which can be read twice and memory-mapped. */
    public static boolean isRegular(Path path) {
        return !isStandardInput(path) && Files.isRegularFile(path);
    }

    /** Whether the path is standard input, a pipe or a device, which can be read only once. */
    public static boolean isStream(Path path) {
        return isStandardInput(path)
                || path.startsWith("/dev/stdin")
                || path.startsWith("/dev/stdout")
                || path.startsWith("/dev/fd")
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** Returns the total size of the files in bytes, or {@link Progress#UNKNOWN} if any is not a regular file. */
    public static long totalBytes(List<Path> paths) {
        return paths.stream().allMatch(InputFiles::isRegular)
                ? paths.stream().mapToLong(path -> path.toFile().length()).sum()
                : Progress.UNKNOWN;
    }

    /** Throws if a file is missing or unreadable, or if standard input is named twice. */
    public static void requireReadable(List<Path> paths) {
        if (paths.stream().filter(InputFiles::isStandardInput).count() > 1) {
            throw new TammarException("standard input: it can be read only once; give '-' for one input at most");
        }
        for (Path path : paths) {
            try {
                if (!isStandardInput(path)) {
                    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
                }
            } catch (IOException e) {
                throw Failures.reading(path, e);
            }
        }
    }
}
