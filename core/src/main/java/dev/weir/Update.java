package dev.weir;

import org.jspecify.annotations.Nullable;

/**
 * What a handler of an {@link Observation} is told.
 *
 * @param <T> the type of the value
 */
public sealed interface Update<T extends @Nullable Object> {
    /**
     * The first value that this handler sees.
     *
     * @param <T> the type of the value
     * @param value the value
     */
    record Initialized<T extends @Nullable Object>(T value) implements Update<T> {}

    /**
     * A later value. The two may be equal only after a failure or a change in place.
     *
     * @param <T> the type of the value
     * @param oldValue the last value that this handler was told of
     * @param newValue the present value
     */
    record Changed<T extends @Nullable Object>(T oldValue, T newValue) implements Update<T> {}

    /**
     * The signal has failed. It may recover.
     *
     * @param <T> the type of the value
     * @param error the original error
     */
    record Failed<T extends @Nullable Object>(Throwable error) implements Update<T> {}

    /**
     * The signal has become invalid, and nothing more will come.
     *
     * @param <T> the type of the value
     */
    record Invalidated<T extends @Nullable Object>() implements Update<T> {}
}
