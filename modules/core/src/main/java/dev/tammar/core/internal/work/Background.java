package dev.tammar.core.internal.work;

import org.jspecify.annotations.Nullable;

/** One task on a thread of its own, beside its caller's work. */
public final class Background implements AutoCloseable {
    private final Thread thread;
    private volatile @Nullable Throwable failure;

    public Background(Runnable task) {
        thread = Thread.ofPlatform().daemon().name("tammar-aside").start(() -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        });
    }

    public boolean isRunning() {
        return thread.isAlive();
    }

    /** Waits for the task, and throws what it threw. */
    @Override
    public void close() {
        Parallel.join(thread);
        Parallel.rethrow(failure);
    }
}
