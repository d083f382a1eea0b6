package dev.tammar.core.internal.work;

import org.jspecify.annotations.Nullable;

/** Runs one task on a new thread while the caller continues. Closing waits for the task. */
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

    /** Waits for the task to finish, and rethrows any exception that it threw. */
    @Override
    public void close() {
        Parallel.join(thread);
        Parallel.rethrow(failure);
    }
}
