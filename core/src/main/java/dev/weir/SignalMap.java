package dev.weir;

import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A map that changes key by key. While what is derived from it is observed, a write costs in proportion to the keys that
 * it changed, whatever the size of the map and however many readers other keys have.
 *
 * <p>Keys and values are not null, and are compared by {@code equals}. Do not change them in place. If a key's function
 * is pending, throws or returns null, that key is pending or failed, and so is whatever needs it, until it is repaired or
 * removed. {@link #outcomes} and {@link #ready} contain that.
 *
 * <p>Functions must be pure. Those of {@link #mapValues} and {@link #filter} may read signals; all others are untracked.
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
     * Follows the whole map. Each change that is pulled makes a copy, so prefer an aggregate or patches for a large map.
     *
     * @return an unmodifiable copy of the map
     */
    Signal<Map<K, V>> snapshot();

    /**
     * Derives a map with the same keys. The function may read other signals, and runs again for a key when those change.
     * Such a key costs a few hundred bytes more than one whose function read none.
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

    /**
     * Counts the keys. It needs every key, so it is pending or failed while any is.
     *
     * @return the number of keys
     */
    default Signal<Integer> size() {
        return fold(0, (count, value) -> count + 1, (count, value) -> count - 1);
    }

    /**
     * Sums up all values. It needs every key.
     *
     * @param <R> the type of the result
     * @param aggregate how to sum them up
     * @return the result
     */
    default <R extends @Nullable Object> Signal<R> aggregate(Aggregate<? super V, R> aggregate) {
        throw Unsupported.method(this, "aggregate");
    }

    /**
     * Sorts the entries into groups. Keep the result: all that is derived from it shares one index.
     *
     * @param <G> the type of the groups' keys
     * @param group gives an entry's group, which is not null
     * @return the groups
     */
    default <G> Groups<G, K, V> groupBy(BiFunction<? super K, ? super V, ? extends G> group) {
        throw Unsupported.method(this, "groupBy");
    }

    /**
     * Ranks the entries by their values, at a cost of O(log n) for a change. Ties go to the smaller key if the keys are
     * {@link Comparable}, and otherwise keep some fixed order. Keep the result: all its windows and ranks share one index.
     *
     * @param order the order of the values
     * @return the ranking
     */
    default Ranking<K, V> sorted(Comparator<? super V> order) {
        throw Unsupported.method(this, "sorted");
    }

    /**
     * Pairs each entry with the entry of another map that it refers to, and leaves out those that have none. A change in
     * the other map costs the rows that it matches. A row needs only its own match, but while either map is pending or
     * failed as a whole, so is the result.
     *
     * @param <J> the type of the other map's keys
     * @param <W> the type of the other map's values
     * @param <R> the type of the results
     * @param other a map of the same graph
     * @param key gives the key of a value's match; null matches nothing
     * @param fn makes a row of a value and its match
     * @return the rows, under this map's keys
     */
    default <J, W, R> SignalMap<K, R> join(
            SignalMap<J, W> other,
            Function<? super V, ? extends @Nullable J> key,
            BiFunction<? super V, ? super W, ? extends R> fn) {
        throw Unsupported.method(this, "join");
    }

    /**
     * As {@link #join}, but keeps the entries that have no match.
     *
     * @param <J> the type of the other map's keys
     * @param <W> the type of the other map's values
     * @param <R> the type of the results
     * @param other a map of the same graph
     * @param key gives the key of a value's match; null matches nothing
     * @param fn makes a row of a value and its match, if any
     * @return the rows, under this map's keys
     */
    default <J, W, R> SignalMap<K, R> leftJoin(
            SignalMap<J, W> other,
            Function<? super V, ? extends @Nullable J> key,
            BiFunction<? super V, ? super Optional<W>, ? extends R> fn) {
        throw Unsupported.method(this, "leftJoin");
    }

    /**
     * Merges two maps that have the same kind of key.
     *
     * @param <W> the type of the other map's values
     * @param <R> the type of the results
     * @param other a map of the same graph
     * @param fn makes a row of a key's two values, of which at least one is present
     * @return a row for each key of either map
     */
    default <W, R> SignalMap<K, R> outerJoin(
            SignalMap<K, W> other, BiFunction<? super Optional<V>, ? super Optional<W>, ? extends R> fn) {
        throw Unsupported.method(this, "outerJoin");
    }

    /**
     * Builds a signal for each key, once, and follows it. What {@code build} creates, such as a stream or an effect,
     * belongs to that key. It is closed at the first pull after the key is removed, or at the end of a turn in which
     * nothing observes the key's result, and is built again when it is needed. A function that is waiting for another
     * input keeps the keys that have lookups. If {@code build} throws, the key fails, and is tried again when its value
     * changes.
     *
     * @param <U> the type of the results
     * @param build is given a key and a signal of its value, and returns a signal whose values are not null
     * @return the values of those signals
     */
    default <U> SignalMap<K, U> bindEach(
            BiFunction<? super K, ? super Signal<V>, ? extends Signal<? extends U>> build) {
        throw Unsupported.method(this, "bindEach");
    }

    /**
     * Turns pending and failed keys into values. A map that is pending or failed as a whole stays so.
     *
     * @return the state of every key
     */
    default SignalMap<K, Outcome<V>> outcomes() {
        throw Unsupported.method(this, "outcomes");
    }

    /**
     * Leaves out the keys that are pending or failed. A map that is pending or failed as a whole stays so.
     *
     * @return the keys that have a value
     */
    default SignalMap<K, V> ready() {
        throw Unsupported.method(this, "ready");
    }

    /**
     * Leaves out each entry from its deadline on, by the {@linkplain SignalGraph#clock graph's clock}. This map keeps the
     * entry; to be rid of it, {@linkplain WritableSignalMap#put(Object, Object, java.time.Duration) put it with a time to
     * live}.
     *
     * @param deadline gives a value's deadline
     * @return the entries whose deadline has not yet come
     */
    default SignalMap<K, V> until(Function<? super V, Instant> deadline) {
        throw Unsupported.method(this, "until");
    }
}
