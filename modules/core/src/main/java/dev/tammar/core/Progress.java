package dev.tammar.core;

/** Receives a job's progress, notes and warnings. Any thread may call any method. */
public interface Progress {
    /** A listener that ignores everything. */
    Progress NONE = new Progress() {};

    /** The {@code total} passed to {@link #stage} when the size of the stage is not known in advance. */
    long UNKNOWN = -1;

    /** Reports that a new stage with {@code total} units of work begins, which also ends the previous stage. */
    default void stage(String name, long total) {}

    /** Reports that {@code units} more units of the current stage's work are done. */
    default void advance(long units) {}

    /** Passes on information for the user that needs no action. */
    default void note(String message) {}

    /** Passes on a warning that the result may not be what the user intended. */
    default void warn(String message) {}
}
