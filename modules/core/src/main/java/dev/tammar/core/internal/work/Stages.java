package dev.tammar.core.internal.work;

import java.util.function.Consumer;

/**
 * The steps of an {@link OrderedPipeline}.
 *
 * @param <J> a reusable holder of one piece of input and its result
 */
public interface Stages<J> {
    J newJob();

    /** Loads the next piece of input, or returns false at the end. One thread at a time calls this. */
    boolean fill(J job);

    /** Creates the function that processes jobs. It is called once for each thread, so it can own scratch space. */
    Consumer<J> newWorker();

    /** Outputs a finished job. One thread at a time calls this, in the order of {@link #fill}. */
    void emit(J job);
}
