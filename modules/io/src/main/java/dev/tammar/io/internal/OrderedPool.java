package dev.tammar.io.internal;

import dev.tammar.core.TammarException;
import java.util.ArrayDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/**
 * A thread pool that returns results in the order in which the tasks were submitted. Only one thread at a time may
 * submit tasks and take results.
 */
public final class OrderedPool<T> implements AutoCloseable {
    private final ExecutorService threads;
    private final ArrayDeque<Future<T>> pending = new ArrayDeque<>();
    private final int capacity;

    /** Creates the pool. Its threads are not started until tasks are submitted. */
    public OrderedPool(int threadCount) {
        threads = Executors.newFixedThreadPool(
                threadCount, Thread.ofPlatform().daemon().name("tammar-codec").factory());
        capacity = threadCount + 2;
    }

    public void submit(Supplier<T> task) {
        pending.add(threads.submit(task::get));
    }

    /**
     * Whether enough tasks are pending to keep every thread busy. The caller should then take a result before it
     * submits more.
     */
    public boolean isFull() {
        return pending.size() >= capacity;
    }

    public boolean isEmpty() {
        return pending.isEmpty();
    }

    /** Waits for the oldest task, and returns its result or throws its failure. */
    public T take() {
        try {
            return pending.remove().get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TammarException("interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    /** Waits for all tasks to end, as they may read memory that the caller is about to free. */
    @Override
    public void close() {
        threads.close();
    }
}
