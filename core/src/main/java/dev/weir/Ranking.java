package dev.weir;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The entries of a map, in the order given to {@link SignalMap#sorted}. Positions count from 0. A ranking needs every key,
 * so it is pending or failed while any is.
 *
 * <p>A change wakes only the windows and ranks that it moved. To find those, a ranking with more than one reader may be
 * kept up to date while no subscriber has demand, as a {@linkplain Signal#cutoff cutoff} is.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public interface Ranking<K, V> {
    /**
     * Follows the first entries.
     *
     * @param n how many, at least 0
     * @return an unmodifiable list, which is shorter if the map is
     */
    Signal<List<Map.Entry<K, V>>> top(int n);

    /**
     * Follows a window, such as one page of a table.
     *
     * @param from the first position, at least 0
     * @param to the position after the last, at least {@code from}
     * @return an unmodifiable list of the positions in the window that exist
     */
    Signal<List<Map.Entry<K, V>>> range(int from, int to);

    /**
     * Follows one key's position.
     *
     * @param key any key, present or not
     * @return the position, which is empty while the key is absent
     */
    Signal<OptionalInt> rankOf(K key);
}
