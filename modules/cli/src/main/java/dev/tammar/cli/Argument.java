package dev.tammar.cli;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One option or parameter, which has its value once the call is parsed. */
final class Argument<T> {
    private final ArgSpec spec;

    Argument(ArgSpec spec) {
        this.spec = spec;
    }

    /** For what always has a value: a flag, a list or a required parameter. */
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

    /** An option's longest name, or a parameter's label. */
    String name() {
        return spec instanceof OptionSpec option ? option.longestName() : spec.paramLabel();
    }

    CommandSpec command() {
        return spec.command();
    }

    boolean isGiven() {
        return !spec.originalStringValues().isEmpty();
    }

    /** Passes on the value, unless the option is absent and the job's own default holds. */
    void ifGiven(Consumer<T> setter) {
        if (isGiven()) {
            setter.accept(get());
        }
    }
}
