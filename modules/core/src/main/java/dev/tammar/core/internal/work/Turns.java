package dev.tammar.core.internal.work;

import dev.tammar.core.TammarException;
import org.jspecify.annotations.Nullable;

/** Lets a worker wait until all batches before its own are written, so that it can write as it goes. */
public final class Turns {
    private @Nullable Throwable failure;

    private long current;

    /** Throws what another worker failed with, if the turn will never come. */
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

    /** Runs a step that later turns depend on. */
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
