package dev.weir;

import org.jspecify.annotations.Nullable;

/**
 * The state of a signal, as a value.
 *
 * @param <T> the type of the value
 */
public sealed interface Outcome<T extends @Nullable Object> {
    /**
     * The signal has a value.
     *
     * @param <T> the type of the value
     * @param value the value
     */
    record Ready<T extends @Nullable Object>(T value) implements Outcome<T> {}

    /**
     * The signal is waiting for a value.
     *
     * @param <T> the type of the value
     */
    record Pending<T extends @Nullable Object>() implements Outcome<T> {}

    /**
     * The signal has failed.
     *
     * @param <T> the type of the value
     * @param error the original error, never wrapped
     */
    record Failed<T extends @Nullable Object>(Throwable error) implements Outcome<T> {}
}
