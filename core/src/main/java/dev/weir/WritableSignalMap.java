package dev.weir;

import java.time.Duration;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A signal map that is written from outside. Its writes follow the rules of {@link WritableSignal}: they take part in
 * batches, and are undone with a transaction.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public interface WritableSignalMap<K, V> extends SignalMap<K, V> {
    /**
     * Sets a key's value. An equal value keeps the old one and wakes nobody. Either way, the key no longer expires.
     *
     * @param key the key
     * @param value its value
     */
    void put(K key, V value);

    /**
     * Sets a key's value, and removes the key once that time has passed on the {@linkplain SignalGraph#clock graph's
     * clock}, whether or not the map is observed. This replaces the key's deadline, also if the value is equal.
     *
     * @param key the key
     * @param value its value
     * @param ttl the time to live; zero or less removes the key at once
     */
    default void put(K key, V value, Duration ttl) {
        throw Unsupported.method(this, "put with a time to live");
    }

    /**
     * Puts all the entries, as one change. If it throws, nothing has changed.
     *
     * @param entries the entries, none with a null key or value
     */
    default void putAll(Map<? extends K, ? extends V> entries) {
        graph().transaction(() -> entries.forEach(this::put));
    }

    /**
     * Makes this map equal to the given one, as one change that wakes only the keys that differ. No key expires
     * afterwards. If it throws, nothing has changed.
     *
     * @param entries the entries, none with a null key or value
     */
    default void setAll(Map<? extends K, ? extends V> entries) {
        throw Unsupported.method(this, "setAll");
    }

    /** Removes all keys, as one change. */
    default void clear() {
        setAll(Map.of());
    }

    /**
     * Changes a key atomically, as {@link Map#compute} does. A key that stays keeps its deadline. The function runs
     * untracked, inside the turn; if it throws, nothing has changed.
     *
     * @param key the key
     * @param fn is given the key and its value, and returns the new value; null stands for absent, both ways
     */
    default void compute(K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> fn) {
        throw Unsupported.method(this, "compute");
    }

    /**
     * Removes a key, if it is there.
     *
     * @param key the key
     */
    void remove(K key);

    /**
     * Names this map for error messages and drawings.
     *
     * @param name any text
     * @return this map
     */
    WritableSignalMap<K, V> named(String name);
}
