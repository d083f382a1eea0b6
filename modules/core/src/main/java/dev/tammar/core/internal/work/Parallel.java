package dev.tammar.core.internal.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on several threads. The first failure stops the rest and is thrown to the caller. */
public final class Parallel {
    private Parallel() {}

    /** A task that processes the half-open range {@code [from, to)}. */
    public interface RangeTask {
        void run(long from, long to);
    }

    /**
     * Runs {@code task} in parallel for each index from 0 to {@code count - 1}. Each index goes to the next free
     * thread.
     */
    public static void forEach(int threads, int count, IntConsumer task) {
        AtomicLong next = new AtomicLong();
        onThreads(
                Math.min(threads, count),
                () -> {
                    for (long index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                        task.accept((int) index);
                    }
                },
                () -> next.set(count));
    }

    /** Splits {@code [0, length)} into ranges of {@code step} elements, and runs {@code task} on them in parallel. */
    public static void forRanges(int threads, long length, long step, RangeTask task) {
        int count = Math.toIntExact(Math.ceilDiv(length, step));
        forEach(threads, count, index -> task.run(index * step, Math.min(length, (index + 1) * step)));
    }

    /**
     * Runs {@code body} on {@code threads} threads, including the caller's, and waits for all. Calls {@code cancel} if
     * one of them fails.
     */
    static void onThreads(int threads, Runnable body, Runnable cancel) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Consumer<Runnable> guard = step -> {
            try {
                step.run();
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                cancel.run();
            }
        };
        List<Thread> helpers = new ArrayList<>();
        guard.accept(() -> {
            for (int i = 1; i < threads; i++) {
                helpers.add(Thread.ofPlatform().daemon().name("tammar-" + i).start(() -> guard.accept(body)));
            }
            body.run();
        });
        helpers.forEach(Parallel::join);
        rethrow(failure.get());
    }

    static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
    }

    /** Waits for a thread even if interrupted, because the caller may next free memory that the thread is using. */
    static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException _) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
