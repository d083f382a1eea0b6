package dev.tammar.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;

/**
 * Finds the user's real standard output. A crashing JVM always prints on file descriptor 1, which would corrupt the
 * results. So the launcher points descriptor 1 at standard error, and passes the real output as the descriptor in the
 * property {@code tammar.output}.
 */
final class StandardOutput {
    private StandardOutput() {}

    /** Points {@link FileDescriptor#out} at the real standard output, and returns a stream to it. */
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
            // Set the descriptor by reflection. Opening /dev/fd/N would fail on a socket, and would lose the offset in
            // a file.
            MethodHandles.privateLookupIn(FileDescriptor.class, MethodHandles.lookup())
                    .findVarHandle(FileDescriptor.class, "fd", int.class)
                    .set(FileDescriptor.out, descriptor);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("standard output cannot be reached", e);
        }
    }
}
