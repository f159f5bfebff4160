package dev.weir;

/**
 * A signal map that is written from outside. Its writes follow the rules of {@link WritableSignal}: they take part in
 * batches, and are undone with a transaction.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public interface WritableSignalMap<K, V> extends SignalMap<K, V> {
    /**
     * Sets a key's value. An equal value keeps the old one and wakes nobody.
     *
     * @param key the key
     * @param value its value
     */
    void put(K key, V value);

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
