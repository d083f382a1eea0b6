package dev.tammar.api;

/** Checks what a job is told. The command line shows the message as a wrong call. */
final class Arguments {
    private Arguments() {}

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Returns the value. */
    static int atLeast(int least, int value, String what) {
        require(value >= least, what + " must be " + least + " or more");
        return value;
    }
}
