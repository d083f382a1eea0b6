package dev.tammar.cli;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A typed handle on one command-line option or positional parameter. Its value is available after parsing. */
final class Argument<T> {
    private final ArgSpec spec;

    Argument(ArgSpec spec) {
        this.spec = spec;
    }

    /** Returns the value of an argument that always has one: a flag, a list or a required parameter. */
    T get() {
        return Objects.requireNonNull(orNull());
    }

    @Nullable
    T orNull() {
        return spec.getValue();
    }

    T or(T fallback) {
        return Objects.requireNonNullElse(orNull(), fallback);
    }

    /** Returns the option's longest name, or the positional parameter's label, for use in messages. */
    String name() {
        return spec instanceof OptionSpec option ? option.longestName() : spec.paramLabel();
    }

    CommandSpec command() {
        return spec.command();
    }

    boolean isGiven() {
        return !spec.originalStringValues().isEmpty();
    }

    /**
     * Passes the value to {@code setter} if the user gave one. Otherwise it does nothing, so the job keeps its default.
     */
    void ifGiven(Consumer<T> setter) {
        if (isGiven()) {
            setter.accept(get());
        }
    }
}
