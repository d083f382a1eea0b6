package dev.tammar.core;

/** Hears how a job is going. Any thread may call any method. */
public interface Progress {
    /** Hears nothing. */
    Progress NONE = new Progress() {};

    /** The total of a stage whose size is not known. */
    long UNKNOWN = -1;

    /** A stage of {@code total} units begins, and the one before it is over. */
    default void stage(String name, long total) {}

    /** So many more units of the current stage are done. */
    default void advance(long units) {}

    /** Something that the user may like to know. */
    default void note(String message) {}

    /** Something that may make the result other than the user meant. */
    default void warn(String message) {}
}
