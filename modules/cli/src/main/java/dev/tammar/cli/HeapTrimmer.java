package dev.tammar.cli;

import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the heap near what is alive in it, as {@code --memory} counts on.
 *
 * <p>Idea: the serial collector lets garbage fill the old generation to its maximum, and that is fixed before the grant
 * is known. So a thread watches the heap, and asks for a full collection whenever it has grown by half.
 *
 * <p>Cost: most jobs never outgrow the first heap, and are never stopped.
 */
final class HeapTrimmer {
    private static final long UNTRIMMED_BYTES = 80L << 20;
    private static final long PAUSE_NANOS = 5_000_000;

    private static volatile long allowedBytes = UNTRIMMED_BYTES;

    private HeapTrimmer() {}

    static void start() {
        Thread.ofPlatform().daemon().name("tammar-heap").start(HeapTrimmer::watch);
    }

    /** The buffers of the stage before are garbage now, and the next may want their memory off the heap. */
    static void startStage() {
        allowedBytes = UNTRIMMED_BYTES;
    }

    private static void watch() {
        Runtime runtime = Runtime.getRuntime();
        while (true) {
            LockSupport.parkNanos(PAUSE_NANOS);
            if (runtime.totalMemory() > allowedBytes) {
                System.gc();
                allowedBytes = Math.max(UNTRIMMED_BYTES, runtime.totalMemory() / 2 * 3);
            }
        }
    }
}
