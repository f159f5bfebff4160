package dev.weir.streams;

import dev.weir.Signal;

/**
 * The answer for a key of a loader. It is pending until the first item of the key's fetch, and takes each later one. An
 * error, a fetch function that throws, and an empty answer ({@code NoSuchElementException}) fail that key alone.
 *
 * @param <T> the type of the answer
 */
public interface Lookup<T> extends Signal<T> {
    /**
     * Tells whether a fetch is wanted and has not answered yet: the first one, a reload or a refresh. It changes in the
     * same turn as the value. Observing it observes the key.
     *
     * @return the loading state
     */
    Signal<Boolean> loading();

    /**
     * Gives the last ready value, through failures. Before there is one, it is pending or failed as this signal is.
     * Observing it observes the key.
     *
     * @return the last good answer
     */
    Signal<T> lastGood();

    /** Does what {@link Lookups#reload} does, for the current key. */
    void reload();

    @Override
    Lookup<T> named(String name);
}
