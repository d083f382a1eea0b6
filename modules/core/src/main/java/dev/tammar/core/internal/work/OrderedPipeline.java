package dev.tammar.core.internal.work;

import dev.tammar.core.TammarException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Works on a stream of jobs in parallel, and emits them in input order within bounded memory.
 *
 * <p>Idea: every thread reads a job, processes it and emits results. The thread that finishes the oldest job emits all
 * jobs that are ready, so no thread waits for its turn. Jobs are reused and fixed in number, which limits how far other
 * threads can run ahead of a slow one.
 */
public final class OrderedPipeline<J> {
    /** The number of jobs that may exist at once, per thread. */
    public static final int JOBS_PER_THREAD = 2;

    private final Stages<J> stages;
    private final Object inputLock = new Object();
    private final ArrayDeque<J> idle = new ArrayDeque<>();
    private final Map<Long, J> finished = new HashMap<>();
    private int unmadeJobs;
    private long filled;
    private long emitted;
    private volatile boolean stopped;

    private OrderedPipeline(int threads, Stages<J> stages) {
        this.stages = stages;
        this.unmadeJobs = JOBS_PER_THREAD * threads;
    }

    /**
     * Runs all jobs on {@code threads} threads, and returns when the last is emitted. On a failure, throws once all
     * threads have stopped.
     */
    public static <J> void run(int threads, Stages<J> stages) {
        OrderedPipeline<J> pipeline = new OrderedPipeline<>(threads, stages);
        Parallel.onThreads(threads, pipeline::work, pipeline::stop);
    }

    private void work() {
        Consumer<J> worker = null;
        for (J job = takeIdle(); job != null; job = takeIdle()) {
            long ticket;
            synchronized (inputLock) {
                if (stopped || !fillOrStop(job)) {
                    return;
                }
                ticket = filled++;
            }
            if (worker == null) {
                worker = stages.newWorker();
            }
            worker.accept(job);
            for (J ready = finish(ticket, job); ready != null; ready = recycle(ready)) {
                stages.emit(ready);
            }
        }
    }

    /** Reads the next input into {@code job}. At the end of the input or on a failure, stops all further reading. */
    private boolean fillOrStop(J job) {
        boolean more = false;
        try {
            more = stages.fill(job);
            return more;
        } finally {
            if (!more) {
                stop();
            }
        }
    }

    private synchronized @Nullable J takeIdle() {
        while (!stopped && idle.isEmpty() && unmadeJobs == 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new TammarException("interrupted", e);
            }
        }
        if (stopped) {
            return null;
        }
        if (idle.isEmpty()) {
            unmadeJobs--;
            return stages.newJob();
        }
        return idle.pop();
    }

    /** Records that a job is finished. Returns the next job in input order if that one is finished, or else null. */
    private synchronized @Nullable J finish(long ticket, J job) {
        finished.put(ticket, job);
        return finished.remove(emitted);
    }

    /**
     * Makes an emitted job available for reuse. Returns the next job in input order if it is finished, or else null.
     */
    private synchronized @Nullable J recycle(J job) {
        idle.push(job);
        notifyAll();
        return finished.remove(++emitted);
    }

    private synchronized void stop() {
        stopped = true;
        notifyAll();
    }
}
