package dev.tammar.core.internal;

import dev.tammar.core.TammarException;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Turns an {@link IOException} into a one-line error message for the user. */
public final class Failures {
    private Failures() {}

    public static TammarException reading(Object file, IOException cause) {
        return new TammarException(file + ": cannot read: " + reason(cause), cause);
    }

    public static TammarException writing(Object file, IOException cause) {
        return new TammarException(file + ": cannot write: " + reason(cause), cause);
    }

    private static String reason(IOException cause) {
        return switch (cause) {
            case NoSuchFileException _ -> "no such file or folder; check the path";
            case AccessDeniedException _ -> "permission denied; check its owner and mode";
            case ClosedChannelException _ -> "interrupted";
            case FileSystemException failure when failure.getReason() != null -> failure.getReason();
            default -> Objects.requireNonNullElse(cause.getMessage(), "input or output error");
        };
    }
}
