package dev.tammar.cli;

import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the Java heap close to the size of its live objects, which the planning for {@code --memory} assumes.
 *
 * <p>Idea: the serial collector lets garbage fill the old generation up to its maximum size, which is fixed before the
 * job's memory limit is known. So a thread watches the heap, and requests a full collection whenever it has grown by
 * half.
 *
 * <p>Cost: most jobs never outgrow the initial heap, and are never paused.
 */
final class HeapTrimmer {
    private static final long UNTRIMMED_BYTES = 80L << 20;
    private static final long PAUSE_NANOS = 5_000_000;

    private static volatile long allowedBytes = UNTRIMMED_BYTES;

    private HeapTrimmer() {}

    static void start() {
        Thread.ofPlatform().daemon().name("tammar-heap").start(HeapTrimmer::watch);
    }

    /**
     * Lowers the heap size that triggers a collection, at the start of a job's next stage. The last stage's buffers are
     * now garbage, and the next may need that memory off the heap.
     */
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
