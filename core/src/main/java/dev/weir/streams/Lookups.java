package dev.weir.streams;

import dev.weir.Signal;

/**
 * A live cache: one shared fetch for each key that something observes. It comes from {@link Loader#into}. Every method
 * may be called anywhere, in a computed too, and none waits.
 *
 * @param <K> the type of the keys, which are compared as those of a {@code HashMap}
 * @param <T> the type of the answers
 */
public interface Lookups<K, T> extends AutoCloseable {
    /**
     * Looks a key up. All who ask for equal keys share one fetch, which starts when the first of them is observed. It
     * belongs to this cache, not to the caller.
     *
     * @param key the key
     * @return its answer, as a signal
     */
    Lookup<T> at(K key);

    /**
     * Looks up whichever key a signal holds. A new key is never paired with an old answer, except by the result's
     * {@link Lookup#lastGood()}. The result is pending or failed while the key is, and fails if the key is null.
     *
     * @param key a signal of the same graph
     * @return the answer for the current key
     */
    Lookup<T> follow(Signal<? extends K> key);

    /**
     * Cancels the key's fetch and starts another. A ready key keeps its answer meanwhile, and a failed one is pending.
     * A key that nothing observes is just forgotten.
     *
     * @param key the key
     */
    void reload(K key);

    /** Does what {@link #reload} does, for every key. */
    void reloadAll();

    /**
     * Cancels every fetch, for good. A key keeps its answer for as long as it is observed; one that has none fails with
     * an {@code IllegalStateException}. Closing again does nothing.
     */
    @Override
    void close();
}
