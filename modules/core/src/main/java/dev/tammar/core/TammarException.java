package dev.tammar.core;

/** Reports bad input, or a failed read or write. The message is one line: the file, the cause and how to fix it. */
public class TammarException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TammarException(String message) {
        super(message);
    }

    public TammarException(String message, Throwable cause) {
        super(message, cause);
    }
}
