package dev.tammar.core.internal.work;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works on numbered tasks with all threads, and hands on their results in order. Few results are held at once. */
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

    /** Does the tasks from 0 up to a count, as one stage of the progress. */
    public static <T> void forEach(
            String stage, int count, Workspace workspace, IntFunction<T> work, Consumer<T> taker) {
        workspace.progress().stage(stage, count);
        takeWhile(0, count, workspace, work, result -> {
            taker.accept(result);
            return true;
        });
    }

    /** Stops once the taker returns false, and returns the number of the first task whose result it has not had. */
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
