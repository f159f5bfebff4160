package dev.weir;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A map that changes key by key. While what is derived from it is observed, a write costs in proportion to the keys that
 * it changed, whatever the size of the map and however many readers other keys have.
 *
 * <p>Keys and values are not null, and are compared by {@code equals}. Do not change them in place. If a key's function
 * is pending or fails, so is that key, and so is whatever reads the whole map.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public interface SignalMap<K, V> {
    /**
     * The graph that this map belongs to.
     *
     * @return the graph
     */
    SignalGraph graph();

    /**
     * Follows one key. The map keeps nothing for the result once that is no longer observed.
     *
     * @param key any key, present or not
     * @return the key's value, which is empty while it is absent
     */
    Signal<Optional<V>> at(K key);

    /**
     * Follows the whole map. Each change that is pulled makes a copy, so prefer {@link #fold} or patches for a large map.
     *
     * @return an unmodifiable copy of the map
     */
    Signal<Map<K, V>> snapshot();

    /**
     * Derives a map with the same keys. The function may read other signals, and runs again for a key when those change.
     * Reading {@code other.at(key)} there joins two maps.
     *
     * @param <U> the type of the results
     * @param fn a pure function, which must not return null
     * @return the derived map
     */
    <U> SignalMap<K, U> mapValues(BiFunction<? super K, ? super V, ? extends U> fn);

    /**
     * Derives a map with some of the keys. The predicate may read other signals.
     *
     * @param keep a pure predicate
     * @return the derived map
     */
    SignalMap<K, V> filter(BiPredicate<? super K, ? super V> keep);

    /**
     * Keeps a total of the values, as {@link SignalGraph#fold} does for a list.
     *
     * @param <A> the type of the total
     * @param zero the total of an empty map
     * @param add gives a new total with a value added, in any order
     * @param remove undoes {@code add}
     * @return the total
     */
    <A extends @Nullable Object> Signal<A> fold(
            A zero, BiFunction<A, ? super V, A> add, BiFunction<A, ? super V, A> remove);
}
