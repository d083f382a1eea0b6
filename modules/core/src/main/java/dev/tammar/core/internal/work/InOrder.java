package dev.tammar.core.internal.work;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks in parallel, and passes their results on in order. Only a few results are held at a time. */
public final class InOrder<T> implements Stages<InOrder.Task<T>> {
    static final class Task<T> {
        int number;

        @Nullable
        T result;
    }

    private final int end;
    private final IntFunction<T> work;
    private final Predicate<T> taker;
    private int next;
    private int taken;
    private volatile boolean wantsMore = true;

    private InOrder(int start, int end, IntFunction<T> work, Predicate<T> taker) {
        this.end = end;
        this.work = work;
        this.taker = taker;
        next = taken = start;
    }

    /**
     * Runs tasks 0 to {@code count - 1}, passes their results to {@code taker} in order, and reports progress under the
     * name {@code stage}.
     */
    public static <T> void forEach(
            String stage, int count, Workspace workspace, IntFunction<T> work, Consumer<T> taker) {
        workspace.progress().stage(stage, count);
        takeWhile(0, count, workspace, work, result -> {
            taker.accept(result);
            return true;
        });
    }

    /**
     * Runs the tasks in {@code [start, end)} until {@code taker} returns false. Returns the number of the first task
     * whose result {@code taker} did not get.
     */
    public static <T> int takeWhile(int start, int end, Workspace workspace, IntFunction<T> work, Predicate<T> taker) {
        InOrder<T> stages = new InOrder<>(start, end, work, result -> {
            workspace.progress().advance(1);
            return taker.test(result);
        });
        OrderedPipeline.run(Math.clamp((long) end - start, 1, workspace.threads()), stages);
        return stages.taken;
    }

    @Override
    public Task<T> newJob() {
        return new Task<>();
    }

    @Override
    public boolean fill(Task<T> task) {
        task.number = next++;
        return wantsMore && task.number < end;
    }

    @Override
    public Consumer<Task<T>> newWorker() {
        return task -> task.result = work.apply(task.number);
    }

    @Override
    public void emit(Task<T> task) {
        if (wantsMore) {
            wantsMore = taker.test(Objects.requireNonNull(task.result));
            taken++;
        }
        task.result = null;
    }
}
