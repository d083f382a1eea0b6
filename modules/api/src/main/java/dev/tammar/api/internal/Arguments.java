package dev.tammar.api.internal;

/** Checks what a job is told. The command line shows the message as a wrong call. */
public final class Arguments {
    private Arguments() {}

    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Returns the value. */
    public static int atLeast(int least, int value, String what) {
        require(value >= least, what + " must be " + least + " or more");
        return value;
    }
}
