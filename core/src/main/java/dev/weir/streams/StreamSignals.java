package dev.weir.streams;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * Streams into signals and signals into streams, for any Reactive Streams library. Errors that have nowhere to go are
 * sent to the graph's error handler, and delays are timed on a thread of the graph's own. No method here waits.
 */
public final class StreamSignals {
    private StreamSignals() {}

    /**
     * Makes a signal of a stream's latest item. It subscribes once, at once, with unbounded demand. While the graph is busy
     * the newest item wins, and the last one is never lost. Use {@link #feed} if every item matters.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param source the items
     * @return the signal, which is pending until the first item
     */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Publisher<? extends T> source) {
        return Bridge.PLAIN.toSignal(graph, source);
    }

    /**
     * Makes a signal of a stream's latest item, with a value to start from.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param source the items
     * @param initial the value until the first item
     * @return the signal
     */
    public static <T> StreamSignal<T> toSignal(SignalGraph graph, Publisher<? extends T> source, @Nullable T initial) {
        return Bridge.PLAIN.toSignal(graph, source, initial);
    }

    /**
     * Starts on a stream signal with options. Nothing is subscribed yet.
     *
     * @param <T> the type of the value
     * @param source the items
     * @return the source, with no option set
     */
    public static <T> Source<T> source(Publisher<? extends T> source) {
        return Bridge.PLAIN.source(source);
    }

    /**
     * Applies every item of a stream, in order, as one transaction each. It subscribes at once, and requests at most 256
     * items ahead of those it has applied.
     *
     * @param <T> the type of the items
     * @param graph the graph
     * @param source the items
     * @param writes applies one item; if it throws, that item is undone and upstream is cancelled
     * @return the feed
     */
    public static <T> Feed feed(SignalGraph graph, Publisher<? extends T> source, Consumer<? super T> writes) {
        return Bridge.PLAIN.feed(graph, source, writes);
    }

    /**
     * Looks a key up asynchronously. The result is pending from the moment the key changes until that key's publisher
     * answers, so a new key is never paired with an old answer. It fetches only while it is observed, and cancels the
     * publisher that it leaves. A publisher that fails, or completes empty, fails it until the next key.
     *
     * @param <T> the type of the key
     * @param <U> the type of the answers
     * @param key what to look up
     * @param fetch gives the answers for a key; it runs outside any turn
     * @return the latest answer for the current key
     */
    public static <T extends @Nullable Object, U> Signal<U> switchMap(
            Signal<T> key, Function<? super T, ? extends Publisher<? extends U>> fetch) {
        return Bridge.PLAIN.switchMap(key, fetch);
    }

    /**
     * Starts on a live cache, with one shared fetch for each key that something observes. Nothing is fetched yet.
     *
     * @param <K> the type of the keys
     * @param <T> the type of the answers
     * @param fetch gives the answers for a key; it runs outside any turn
     * @return the loader, with no option set
     */
    public static <K, T> Loader<K, T> loader(Function<? super K, ? extends Publisher<? extends T>> fetch) {
        return Bridge.PLAIN.loader(fetch);
    }

    /**
     * Publishes a signal with {@link Delivery#latest}. Each subscriber gets the current value on its first request, then a
     * value after each turn that changed it, and never one equal to the last it was sent.
     *
     * <p>A pending signal emits nothing. A failed one ends the subscription with its error, and a null value with a
     * {@code NullPointerException}. A frozen one completes after its last value, as does any when its graph closes.
     *
     * @param <T> the type of the value
     * @param signal the signal
     * @return a publisher for any number of subscribers
     */
    public static <T> Publisher<T> toPublisher(Signal<? extends T> signal) {
        return Bridge.PLAIN.toPublisher(signal);
    }

    /**
     * As {@link #toPublisher(Signal)}, with another delivery.
     *
     * @param <T> the type of the value
     * @param signal the signal
     * @param delivery what to do about a slow subscriber
     * @return a publisher for any number of subscribers
     */
    public static <T> Publisher<T> toPublisher(Signal<? extends T> signal, Delivery delivery) {
        return Bridge.PLAIN.toPublisher(signal, delivery);
    }

    /**
     * Publishes a function of signals, as {@link #toPublisher(Signal)} does a computed.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param reads a function as for a computed, which all subscribers share
     * @return the publisher
     */
    public static <T> Publisher<T> watch(SignalGraph graph, Supplier<? extends T> reads) {
        return Bridge.PLAIN.watch(graph, reads);
    }

    /**
     * As {@link #watch(SignalGraph, Supplier)}, with another delivery.
     *
     * @param <T> the type of the value
     * @param graph the graph
     * @param reads a function as for a computed
     * @param delivery what to do about a slow subscriber
     * @return the publisher
     */
    public static <T> Publisher<T> watch(SignalGraph graph, Supplier<? extends T> reads, Delivery delivery) {
        return Bridge.PLAIN.watch(graph, reads, delivery);
    }

    /**
     * Publishes a map: all of it first, even if it is empty, and then what has changed since the last patch that the
     * subscriber was sent. Changes are merged key by key while it has no demand. A key that fails ends the subscription.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @param map the map
     * @return the publisher
     */
    public static <K, V> Publisher<MapPatch<K, V>> patches(SignalMap<K, V> map) {
        return Bridge.PLAIN.patches(map);
    }

    /**
     * As {@link #patches(SignalMap)}, with another delivery.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @param map the map
     * @param delivery any but {@link Delivery#dropOldest}, which would lose changes
     * @return the publisher
     */
    public static <K, V> Publisher<MapPatch<K, V>> patches(SignalMap<K, V> map, Delivery delivery) {
        return Bridge.PLAIN.patches(map, delivery);
    }

    /**
     * Publishes a view: every part first, and then the parts that differ from what the subscriber was last sent. Once it has
     * applied a frame, all that it holds was true at one moment. Changes are merged while it has no demand, and nothing is
     * computed then.
     *
     * <p>Every part is observed. The first that is not ready decides: if it is pending nothing is sent, and if it has failed
     * the subscription ends with its error. It completes when all parts are frozen, or the graph closes.
     *
     * @param view the view
     * @return the publisher
     */
    public static Publisher<Frame> frames(SignalView view) {
        return Bridge.PLAIN.frames(view);
    }

    /**
     * As {@link #frames(SignalView)}, with another delivery.
     *
     * @param view the view
     * @param delivery any but {@link Delivery#dropOldest}, which would lose changes
     * @return the publisher
     */
    public static Publisher<Frame> frames(SignalView view, Delivery delivery) {
        return Bridge.PLAIN.frames(view, delivery);
    }
}
