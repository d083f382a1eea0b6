package dev.tammar.io.internal.output;

import dev.tammar.core.TammarException;
import java.io.IOException;

/** Whoever read the output has stopped, as {@code head} does. It is no fault: a command ends quietly. */
public final class ClosedPipeException extends TammarException {
    private static final long serialVersionUID = 1;

    ClosedPipeException(String name, IOException cause) {
        super(name + ": the reader closed the pipe", cause);
    }
}
