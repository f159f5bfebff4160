package dev.weir;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a signal up to date, and shows its state without waiting. One that has no handler and is dropped unclosed is
 * released in the graph's first turn after it has been collected.
 *
 * @param <T> the type of the value
 */
public interface Observation<T extends @Nullable Object> extends AutoCloseable {
    /**
     * The value at the end of the last turn, or of the last stabilization if that is manual. It never waits and records
     * no dependency. Once closed, the observation keeps its last state. It throws as {@link Signal#get} does.
     *
     * @return the value
     */
    T value();

    /**
     * As {@link #value}, but never throws.
     *
     * @return the state
     */
    Outcome<T> outcome();

    /**
     * Adds a handler. It is told of the present state, and then of each turn that changes it; a pending signal tells
     * nothing. It runs outside the turn, one call at a time. If it falls a thousand updates behind, further turns are
     * merged. What it throws goes to the graph's error handler.
     *
     * @param handler gets the updates
     * @throws IllegalStateException if the observation is closed
     */
    void onUpdate(Consumer<? super Update<T>> handler);

    /** Stops observing. It may wait for the turn in progress. Closing again does nothing. */
    @Override
    void close();
}
