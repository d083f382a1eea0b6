package dev.tammar.core.internal.work;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A thread-safe value that is built on first use. Closing it closes the value, if that was ever built. */
public final class Lazy<T extends AutoCloseable> implements AutoCloseable {
    private final Supplier<T> builder;
    private final Consumer<T> closer;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> builder, Consumer<T> closer) {
        this.builder = builder;
        this.closer = closer;
    }

    public T get() {
        T built = value;
        return built != null ? built : build();
    }

    private synchronized T build() {
        T built = value;
        if (built == null) {
            built = builder.get();
            value = built;
        }
        return built;
    }

    @Override
    public synchronized void close() {
        T built = value;
        if (built != null) {
            closer.accept(built);
        }
    }
}
