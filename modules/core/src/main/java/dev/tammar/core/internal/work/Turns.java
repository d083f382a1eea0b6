package dev.tammar.core.internal.work;

import dev.tammar.core.TammarException;
import org.jspecify.annotations.Nullable;

/** Lets a worker wait until all earlier batches are written, so that it can stream its own output in order. */
public final class Turns {
    private @Nullable Throwable failure;

    private long current;

    /**
     * Blocks until batch number {@code turn} is next to be written. If another worker has failed, throws its exception.
     */
    public synchronized void await(long turn) {
        while (current < turn && failure == null) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new TammarException("interrupted", e);
            }
        }
        Parallel.rethrow(failure);
    }

    public synchronized void next() {
        current++;
        notifyAll();
    }

    /** Runs {@code step}. If it throws, the workers that wait for their turn are woken and throw the same exception. */
    public void guard(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | Error e) {
            fail(e);
            throw e;
        }
    }

    private synchronized void fail(Throwable cause) {
        failure = cause;
        notifyAll();
    }
}
