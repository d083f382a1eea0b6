package dev.tammar.io.internal.output;

import dev.tammar.core.TammarException;
import java.io.IOException;

/**
 * Thrown when the program that reads the output closes the pipe, as {@code head} does. It is not reported as an error:
 * the command just ends.
 */
public final class ClosedPipeException extends TammarException {
    private static final long serialVersionUID = 1;

    ClosedPipeException(String name, IOException cause) {
        super(name + ": the reader closed the pipe", cause);
    }
}
