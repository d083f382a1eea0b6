package dev.tammar.core;

/** Bad input, or a failed read or write. The message is one line that names the file, the cause and the cure. */
public class TammarException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TammarException(String message) {
        super(message);
    }

    public TammarException(String message, Throwable cause) {
        super(message, cause);
    }
}
