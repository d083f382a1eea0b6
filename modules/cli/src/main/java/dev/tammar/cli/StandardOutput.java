package dev.tammar.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;

/**
 * The caller's standard output. No option keeps a dying JVM from printing on descriptor 1, so the launcher points that
 * at standard error, and passes the real one under the number in {@code tammar.output}.
 */
final class StandardOutput {
    private StandardOutput() {}

    /** From now on {@link FileDescriptor#out} is the real one. */
    static OutputStream claim() {
        Integer descriptor = Integer.getInteger("tammar.output");
        if (descriptor != null) {
            System.setOut(System.err);
            moveTo(descriptor);
        }
        return new FileOutputStream(FileDescriptor.out);
    }

    private static void moveTo(int descriptor) {
        try {
            // Opening /dev/fd/N instead would fail on a socket, and lose the place in a file.
            MethodHandles.privateLookupIn(FileDescriptor.class, MethodHandles.lookup())
                    .findVarHandle(FileDescriptor.class, "fd", int.class)
                    .set(FileDescriptor.out, descriptor);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("standard output cannot be reached", e);
        }
    }
}
