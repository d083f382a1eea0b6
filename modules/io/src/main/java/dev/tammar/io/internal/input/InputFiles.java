package dev.tammar.io.internal.input;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What can be known of a job's input files before any is opened, so that a wrong call fails at once. */
public final class InputFiles {
    private InputFiles() {}

    public static boolean isStandardInput(Path path) {
        return path.toString().equals(Input.STANDARD_INPUT);
    }

    /** Whether it can be read twice, and mapped. */
    public static boolean isRegular(Path path) {
        return !isStandardInput(path) && Files.isRegularFile(path);
    }

    /** Whether it is standard input, a pipe or a device. */
    public static boolean isStream(Path path) {
        return isStandardInput(path)
                || path.startsWith("/dev/stdin")
                || path.startsWith("/dev/stdout")
                || path.startsWith("/dev/fd")
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** Their sizes added up, or {@link Progress#UNKNOWN} if one is a pipe. */
    public static long totalBytes(List<Path> paths) {
        return paths.stream().allMatch(InputFiles::isRegular)
                ? paths.stream().mapToLong(path -> path.toFile().length()).sum()
                : Progress.UNKNOWN;
    }

    /** Refuses a file that is missing or may not be read, and standard input named twice. */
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
